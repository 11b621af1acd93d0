"""The Civil Protection's list of seismic zones, as an operator imported it. It is the same for every firm."""

from django.db import models, transaction

from hazard.engine.zones import ListedZone, MatchedZones


class ZoneListManager(models.Manager["ZoneList"]):
    def current(self) -> "ZoneList | None":
        """The one imported last."""
        return self.defer("unmatched", "missing").first()


class ZoneList(models.Model):
    edition = models.CharField("edizione", max_length=60, help_text="Come la indica il Dipartimento: «maggio 2025».")
    file_name = models.CharField("file", max_length=255)
    sha256 = models.CharField("SHA-256 del file", max_length=64)
    imported_at = models.DateTimeField("importato il", auto_now_add=True)
    matched = models.PositiveIntegerField("comuni con la zona")
    # Italian sentences, and the labels of our municipalities that have no zone.
    unmatched = models.JSONField(default=list)
    missing = models.JSONField(default=list)

    objects = ZoneListManager()

    class Meta:
        verbose_name = "elenco delle zone sismiche"
        verbose_name_plural = "elenchi delle zone sismiche"
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Classificazione sismica, edizione {self.edition}"

    def store(self, found: MatchedZones, *, file_name: str, sha256: str) -> None:
        """Save this new list with its zones. From then on it is the current one."""
        self.file_name, self.sha256 = file_name[-255:], sha256
        self.matched, self.unmatched = len(found.zones), found.unmatched
        self.missing = [f"{one.label}, {one.istat_code}" for one in found.missing]
        with transaction.atomic():
            self.save()
            MunicipalZone.objects.bulk_create(
                MunicipalZone(zone_list=self, istat_code=code, text=text) for code, text in found.zones.items()
            )


class MunicipalZone(models.Model):
    zone_list = models.ForeignKey(ZoneList, models.CASCADE, related_name="zones")
    istat_code = models.CharField(max_length=6)
    text = models.CharField(max_length=20)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["zone_list", "istat_code"], name="one_zone_in_a_list")]

    def __str__(self) -> str:
        return f"{self.istat_code}: {self.text}"


def listed_zone(istat_code: str) -> ListedZone | None:
    """From the current list alone: an older one may predate a reclassification."""
    current = ZoneList.objects.current()
    if current is None or (row := current.zones.filter(istat_code=istat_code).first()) is None:
        return None
    return ListedZone(text=row.text, edition=current.edition)
