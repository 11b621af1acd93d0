"""Where an operator creates users, firms and regional offices, and revokes tokens."""

from django.contrib import admin
from django.contrib.auth.admin import UserAdmin as DjangoUserAdmin
from django.http import HttpRequest

from sismica_web.accounts.models import ApiToken, Firm, RegionalOffice, User

_MEMBERSHIP = ("first_name", "last_name", "firm", "office")


@admin.register(User)
class UserAdmin(DjangoUserAdmin):
    add_fieldsets = ((None, {"fields": ("email", "password1", "password2", *_MEMBERSHIP)}),)
    fieldsets = (
        (None, {"fields": ("email", "password", *_MEMBERSHIP)}),
        ("Permessi", {"fields": ("is_active", "is_staff", "is_superuser", "groups")}),
        ("Date", {"fields": ("last_login", "date_joined")}),
    )
    readonly_fields = ("last_login", "date_joined")
    list_display = ("email", *_MEMBERSHIP, "is_active")
    list_filter = ("is_active", "is_staff", "office")
    list_select_related = ("firm", "office")
    search_fields = ("email", "last_name", "firm__name")
    ordering = ("email",)


@admin.register(Firm)
class FirmAdmin(admin.ModelAdmin):
    list_display = ("name", "created_at")
    search_fields = ("name",)


@admin.register(RegionalOffice)
class RegionalOfficeAdmin(admin.ModelAdmin):
    list_display = ("name", "region")


@admin.register(ApiToken)
class ApiTokenAdmin(admin.ModelAdmin):
    """Tokens are made by `sismica token`; here they can only be listed and deleted."""

    list_display = ("user", "ending", "created_at")
    search_fields = ("user__email",)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: ApiToken | None = None) -> bool:
        return False
