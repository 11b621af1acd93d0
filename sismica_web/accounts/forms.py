from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm

from sismica_web.accounts.models import ProfessionalProfile, User


class SignInForm(AuthenticationForm):
    error_messages = {**AuthenticationForm.error_messages, "invalid_login": "E-mail o password non corretti."}


class NameForm(forms.ModelForm):
    class Meta:
        model = User
        fields = ["first_name", "last_name"]


class TaxCodeField(forms.CharField):
    def to_python(self, value: Any) -> str:
        return "".join(str(value or "").split()).upper()


class ProfileForm(forms.ModelForm):
    tax_code = TaxCodeField(label="Codice fiscale", required=False)

    class Meta:
        model = ProfessionalProfile
        fields = [
            "title",
            "birth_place",
            "birth_date",
            "tax_code",
            "residence_town",
            "residence_street",
            "residence_number",
            "order",
            "order_province",
            "order_number",
        ]
