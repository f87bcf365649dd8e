from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from protocols.documents import LARGEST_DOCUMENT, TOO_LARGE
from reporting.forms.reports import SeenRevisionForm


class DocumentForm(forms.Form):
    file = forms.FileField(
        label=_("Report document (JSON)"),
        help_text=_("As a draft or a version exports it, for the same year. At most 100 MB."),
        widget=forms.FileInput({"accept": ".json,application/json"}),
    )

    def clean_file(self) -> UploadedFile:
        file = self.cleaned_data["file"]
        if file.size > LARGEST_DOCUMENT:
            raise forms.ValidationError(str(TOO_LARGE.format(size=LARGEST_DOCUMENT // 1024**2)))
        return file


class ConfirmImportForm(SeenRevisionForm):
    digest = forms.CharField(widget=forms.HiddenInput)
