"""Whether what the ministry holds is what a verifier examined."""

from dataclasses import dataclass

from reporting.models import Report, Version
from verification.models import VerificationReport


def filed_version(report: Report) -> Version | None:
    return report.versions.filter(filing__isnull=False).defer("document", "result").last()


@dataclass(frozen=True)
class Coverage:
    filed: Version | None
    # The latest verification report on the filed version or, failing that, the latest of all.
    issued: VerificationReport | None

    @property
    def differs(self) -> bool:
        return bool(self.filed and self.issued and self.filed.digest != self.issued.version_digest)


def coverage_of(report: Report) -> Coverage:
    filed = filed_version(report)
    issued = VerificationReport.objects.filter(engagement__report=report).select_related("version", "conclusion")
    every = list(issued.defer("version__result"))
    matching = [each for each in every if filed and each.version_digest == filed.digest]
    return Coverage(filed, next(iter(matching + every), None))
