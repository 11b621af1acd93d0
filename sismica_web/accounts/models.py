"""Who uses Sismica. Buildings belong to a firm, and every query on them starts from `user.firm`."""

import hashlib
import secrets
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import PermissionsMixin
from django.db import models, transaction
from django.db.models.functions import Lower
from django.utils import timezone

from sismica_web.accounts.regions import Region
from sismica_web.accounts.tax_code import validate_tax_code


class Firm(models.Model):
    """A practice (*studio*), whose members share their buildings."""

    name = models.CharField("denominazione", max_length=254)
    created_at = models.DateTimeField("creato il", auto_now_add=True)

    class Meta:
        verbose_name = "studio"
        verbose_name_plural = "studi"
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class RegionalOffice(models.Model):
    """An office that reviews the filings of its region."""

    name = models.CharField("denominazione", max_length=200)
    region = models.CharField("regione", max_length=2, choices=Region)

    class Meta:
        verbose_name = "ufficio regionale"
        verbose_name_plural = "uffici regionali"
        ordering = ["region", "name"]

    def __str__(self) -> str:
        return self.name


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").strip().lower())

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email, **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(email, password, is_staff=True, is_superuser=True, **fields)


class User(AbstractBaseUser, PermissionsMixin):
    """Signs in by e-mail address. Always has a `firm` and a `profile`; an officer also has an `office`."""

    email = models.EmailField("e-mail", unique=True)
    first_name = models.CharField("nome", max_length=100, blank=True)
    last_name = models.CharField("cognome", max_length=100, blank=True)
    firm = models.ForeignKey(
        Firm,
        models.PROTECT,
        related_name="members",
        verbose_name="studio",
        blank=True,
        help_text="I membri di uno studio condividono gli edifici. Se vuoto, viene creato uno studio individuale.",
    )
    office = models.ForeignKey(
        RegionalOffice,
        models.PROTECT,
        related_name="officers",
        verbose_name="ufficio regionale",
        null=True,
        blank=True,
        help_text="Solo per i funzionari regionali.",
    )
    is_active = models.BooleanField("attivo", default=True)
    is_staff = models.BooleanField("accede all'amministrazione", default=False)
    date_joined = models.DateTimeField("creato il", default=timezone.now)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"

    class Meta:
        verbose_name = "utente"
        verbose_name_plural = "utenti"
        constraints = [models.UniqueConstraint(Lower("email"), name="user_email_unique_in_any_case")]

    def __str__(self) -> str:
        return self.get_full_name() or self.email

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.email = self.email.strip().lower()
        adding = self._state.adding
        with transaction.atomic():
            if not hasattr(self, "firm"):
                self.firm = Firm.objects.create(name=str(self))
            super().save(*args, **kwargs)
            if adding:
                ProfessionalProfile.objects.create(user=self)

    def clean(self) -> None:
        super().clean()
        self.email = self.email.lower()

    def get_full_name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()

    @property
    def is_officer(self) -> bool:
        return self.office_id is not None


class ProfessionalProfile(models.Model):
    """The signer's block of the *asseverazione* (DM 58/2017, Allegato B). The name is the user's."""

    user = models.OneToOneField(User, models.CASCADE, related_name="profile")
    title = models.CharField("titolo", max_length=20, blank=True, help_text="Ad esempio Ing. o Arch.")
    birth_place = models.CharField("luogo di nascita", max_length=100, blank=True)
    birth_date = models.DateField("data di nascita", null=True, blank=True, help_text="gg/mm/aaaa")
    tax_code = models.CharField("codice fiscale", max_length=16, blank=True, validators=[validate_tax_code])
    residence_town = models.CharField("comune di residenza", max_length=100, blank=True)
    residence_street = models.CharField("via o piazza", max_length=200, blank=True)
    residence_number = models.CharField("numero civico", max_length=20, blank=True)
    order = models.CharField("ordine professionale", max_length=100, blank=True, help_text="Ad esempio Ingegneri.")
    order_province = models.CharField("provincia dell'ordine", max_length=100, blank=True)
    order_number = models.CharField("numero di iscrizione", max_length=20, blank=True)

    class Meta:
        verbose_name = "profilo professionale"
        verbose_name_plural = "profili professionali"

    def __str__(self) -> str:
        return f"{self.title} {self.user}".strip()

    def missing_fields(self) -> list[str]:
        """The labels of what the signer's block needs and the user has not given."""
        own = ("birth_place", "tax_code", "residence_town", "residence_street", "order", "order_province")
        needed: list[tuple[models.Model, str]] = [(self.user, "first_name"), (self.user, "last_name")]
        needed += [(self, name) for name in (*own, "order_number")]
        return [
            str(field.verbose_name)
            for row, name in needed
            for field in row._meta.fields
            if field.name == name and not getattr(row, name)
        ]


def _digest(token: str) -> str:
    # A token is 256 random bits, so a fast hash is enough and it can be looked up by index.
    return hashlib.sha256(token.encode()).hexdigest()


class ApiTokenManager(models.Manager["ApiToken"]):
    def issue(self, user: User) -> str:
        """A new token. Only its hash is kept, so this is the one time it can be read."""
        token = f"sismica_{secrets.token_urlsafe(32)}"
        self.create(user=user, digest=_digest(token), ending=token[-4:])
        return token

    def user_of(self, token: str) -> User | None:
        return User.objects.filter(is_active=True, api_tokens__digest=_digest(token)).select_related("firm").first()


class ApiToken(models.Model):
    """Deleting the row revokes the token."""

    user = models.ForeignKey(User, models.CASCADE, related_name="api_tokens", verbose_name="utente")
    digest = models.CharField(max_length=64, unique=True, editable=False)
    ending = models.CharField("ultimi caratteri", max_length=4, editable=False)
    created_at = models.DateTimeField("creato il", auto_now_add=True)

    objects: ClassVar[ApiTokenManager] = ApiTokenManager()

    class Meta:
        verbose_name = "token API"
        verbose_name_plural = "token API"

    def __str__(self) -> str:
        return f"…{self.ending}"
