from django.apps import AppConfig


class FilingsConfig(AppConfig):
    name = "reports.filings"
    verbose_name = "Istruttoria"
