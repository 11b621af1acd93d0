"""Where an operator creates users, firms and regional offices, and revokes tokens."""

from typing import Any

from allauth.account.admin import EmailAddress
from allauth.mfa.admin import Authenticator
from django.contrib import admin, messages
from django.contrib.auth.admin import UserAdmin as DjangoUserAdmin
from django.contrib.auth.forms import UserChangeForm
from django.db.models import QuerySet
from django.http import HttpRequest

from sismica_web.accounts import firms, totp
from sismica_web.accounts.models import ApiToken, Firm, RegionalOffice, User

_MEMBERSHIP = ("first_name", "last_name", "firm", "office")

# Taken from the modules that register them. There a second factor could be edited; the other table is not used.
admin.site.unregister([Authenticator, EmailAddress])


class UserForm(UserChangeForm):
    def clean_firm(self) -> Firm | None:
        firm = self.cleaned_data["firm"]
        if firm != self.instance.firm and self.instance.is_active:
            firms.check_may_leave(self.instance)
        return firm


@admin.register(User)
class UserAdmin(DjangoUserAdmin):
    form = UserForm
    actions = ("reset_totp",)
    add_fieldsets = ((None, {"fields": ("email", "password1", "password2", *_MEMBERSHIP)}),)
    fieldsets = (
        (None, {"fields": ("email", "password", *_MEMBERSHIP, "manages_firm")}),
        ("Permessi", {"fields": ("is_active", "is_staff", "is_superuser", "groups")}),
        ("Date", {"fields": ("last_login", "date_joined")}),
    )
    readonly_fields = ("last_login", "date_joined")
    list_display = ("email", *_MEMBERSHIP, "is_active")
    list_filter = ("is_active", "is_staff", "office")
    list_select_related = ("firm", "office")
    search_fields = ("email", "last_name", "firm__name")
    ordering = ("email",)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """Deleting could leave a firm's data to nobody: users are deactivated here, or close their own account."""
        return False

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        moved = change and "firm" in form.changed_data
        if moved and "manages_firm" not in form.changed_data:
            obj.manages_firm = False
        super().save_model(request, obj, form, change)
        if moved or (change and not obj.is_active):
            firms.revoke_access(obj)
        if heir := firms.ensure_manager(obj.firm):
            self.message_user(request, f"{heir} è ora titolare di «{obj.firm}».")
        elif not obj.firm.active_members.exists():
            self.message_user(request, f"«{obj.firm}» non ha più membri attivi. I suoi dati restano.", messages.WARNING)

    @admin.action(description="Azzera la verifica in due passaggi", permissions=["change"])
    def reset_totp(self, request: HttpRequest, users: QuerySet[User]) -> None:
        for user in users:
            totp.reset(user)
            self.log_change(request, user, "Verifica in due passaggi azzerata.")
            self.message_user(request, f"{user}: verifica in due passaggi azzerata.")


@admin.register(Firm)
class FirmAdmin(admin.ModelAdmin):
    list_display = ("name", "created_at")
    search_fields = ("name",)


@admin.register(RegionalOffice)
class RegionalOfficeAdmin(admin.ModelAdmin):
    list_display = ("name", "region")


@admin.register(ApiToken)
class ApiTokenAdmin(admin.ModelAdmin):
    """Here tokens can only be listed and deleted."""

    list_display = ("user", "name", "ending", "created_at", "last_used_on")
    search_fields = ("user__email",)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: ApiToken | None = None) -> bool:
        return False
