import re
from typing import Any

from django import forms


class CodeField(forms.CharField):
    """An identifier, which people copy with its spaces and hyphens."""

    def to_python(self, value: Any) -> str:
        return re.sub(r"[\s\-‐‑–]", "", super().to_python(value) or "").upper()

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        # No maxlength: the browser would cut a pasted code before its spaces are removed.
        return {"inputmode": "text", "spellcheck": "false"}
