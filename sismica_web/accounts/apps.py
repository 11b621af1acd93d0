from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "sismica_web.accounts"
    verbose_name = "Utenti e studi"
