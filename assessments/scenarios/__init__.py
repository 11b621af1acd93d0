"""Retrofit scenarios on the web: the *Interventi* tab."""
