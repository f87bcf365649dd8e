from django.db import models
from django.http import QueryDict
from django.utils import timezone

from accounts.models.users import User


class KeptForm(models.Model):
    """A form that was sent after its author's sign-in had expired. It does nothing until they send it again."""

    user = models.ForeignKey(User, models.CASCADE, related_name="kept_forms")
    path = models.TextField()
    encoded_fields = models.TextField()
    had_files = models.BooleanField(default=False)
    kept_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.path

    def fields(self) -> list[tuple[str, str]]:
        return [(name, value) for name, values in QueryDict(self.encoded_fields).lists() for value in values]
