from django.contrib import messages
from django.contrib.auth import views as auth_views
from django.contrib.messages.views import SuccessMessageMixin
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy

from sismica_web.accounts.forms import NameForm, ProfileForm, SignInForm
from sismica_web.accounts.models import User


class SignIn(auth_views.LoginView):
    template_name = "accounts/login.html"
    form_class = SignInForm


class ChangePassword(SuccessMessageMixin, auth_views.PasswordChangeView):
    template_name = "accounts/password.html"
    success_url = reverse_lazy("accounts:profile")
    success_message = "Password modificata."


def profile(request: HttpRequest) -> HttpResponse:
    # A copy of the user, so that the header never shows a name that was refused.
    user = User.objects.get(email=request.user.get_username())
    missing = user.profile.missing_fields()
    data = request.POST if request.method == "POST" else None
    name_form = NameForm(data, instance=user)
    form = ProfileForm(data, instance=user.profile)
    if name_form.is_valid() and form.is_valid():
        with transaction.atomic():
            name_form.save()
            form.save()
        messages.success(request, "Profilo salvato.")
        return redirect("accounts:profile")
    colleagues = user.firm.members.filter(is_active=True).exclude(pk=user.pk).order_by("last_name", "email")
    context = {"name_form": name_form, "form": form, "missing": missing, "colleagues": colleagues}
    return render(request, "accounts/profile.html", context)
