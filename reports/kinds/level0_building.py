"""The Civil Protection Department's level 0 *scheda di sintesi* of a building."""

from reports.inventory.level0.case import Level0Case
from reports.inventory.level0.kind import Level0Kind
from reports.inventory.level0.topics import BUILDING_TOPICS
from reports.inventory.lists import BUILDING
from reports.scheda.building_sections import building_sections
from reports.scheda.layout import Filled, Section


class Level0Building(Level0Kind):
    slug = "scheda-livello-0"
    title = "Scheda di sintesi di livello 0 per edifici"
    heading = "Scheda di sintesi di livello 0 di edifici"
    work = BUILDING
    asked = BUILDING_TOPICS

    def sections(self, case: Level0Case, filled: Filled) -> list[Section]:
        return building_sections(filled, case.municipality, case.utm)


KIND = Level0Building()
