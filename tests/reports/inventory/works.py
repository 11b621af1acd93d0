"""Spreadsheets of works, and many works for the lists."""

from assessments.exchange.delimited import write_csv
from hazard.engine.municipalities import all_municipalities
from reports.inventory.importing import import_works
from reports.inventory.models import Work

CALABRIA = "18"
SCHOOL = {
    "Codice": "S-1",
    "Tipo": "Edificio",
    "Denominazione": "Scuola di esempio",
    "Comune": "Siderno",
    "Elenco": "rilevante",
    "Zona sismica": "1",
    "Anno di progettazione": "1958",
}


def sheet(*rows):
    """A CSV file. Each row is `SCHOOL` with some cells changed."""
    headings = list({heading: None for row in (SCHOOL, *rows) for heading in row})
    return write_csv([headings, *([(SCHOOL | row).get(heading) for heading in headings] for row in rows)])


def imported(*rows, region=CALABRIA):
    return import_works(sheet(*rows), region)


def fill_inventory(region, numbers):
    """Spread over every municipality and group; one in three is verified."""
    towns = [town for town in all_municipalities() if town.region_code == region]
    works = []
    for n in numbers:
        town, alpha = towns[n % len(towns)], None if n % 3 else n % 127 / 100
        work = Work(
            region=region,
            code=f"OP-{n}",
            kind="building" if n % 11 else "bridge",
            name=f"Opera di esempio numero {n}",
            istat_code=town.istat_code,
            entry="relevant" if n % 4 else "strategic",
            address=f"Via di esempio {n % 200}",
            owner=f"Comune di {town.name}",
            lat=town.lat,
            lon=town.lon,
            zone=str(1 + n % 7 % 3),
            design_year=1930 + n % 89,
            design_category=str(1 + n % 5 % 3),
            occupants=n % 997,
            alpha_u=alpha,
            alpha_e=alpha,
            risk_class="" if alpha is None else "GFEDCBA"[int(alpha * 5)],
        )
        work.derive("")
        works.append(work)
    Work.objects.store(works)
