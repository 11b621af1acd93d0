from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from sismica_web.accounts import views

app_name = "accounts"
urlpatterns = [
    path("accedi/", views.SignIn.as_view(), name="login"),
    path("esci/", login_not_required(LogoutView.as_view()), name="logout"),
    path("profilo/", views.profile, name="profile"),
    path("password/", views.ChangePassword.as_view(), name="password"),
]
