from django.apps import AppConfig


class HazardConfig(AppConfig):
    name = "hazard"
    verbose_name = "Pericolosità"
