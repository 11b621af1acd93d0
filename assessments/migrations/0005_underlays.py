import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("assessments", "0004_curve_jobs")]

    operations = [
        migrations.CreateModel(
            name="Underlay",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("storey", models.PositiveSmallIntegerField()),
                ("name", models.CharField(max_length=200)),
                ("kind", models.CharField(choices=[("image", "Image"), ("dxf", "Dxf")], max_length=10)),
                ("content", models.BinaryField()),
                ("size", models.JSONField()),
                ("layers", models.JSONField(blank=True, default=list)),
                ("placement", models.JSONField()),
                (
                    "building",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="underlays", to="assessments.building"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("building", "storey"), name="one_underlay_a_storey")],
            },
        ),
    ]
