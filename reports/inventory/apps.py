from django.apps import AppConfig
from django.db.models.signals import post_delete, post_save


class InventoryConfig(AppConfig):
    name = "reports.inventory"
    verbose_name = "Opere"

    def ready(self) -> None:
        from hazard.models import ZoneList
        from reports.inventory.zones import follow_the_list

        for signal in (post_save, post_delete):
            signal.connect(follow_the_list, sender=ZoneList)
