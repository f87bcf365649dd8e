from oversight.backups.command import BackupCommand
from oversight.backups.restoring import restore


class Command(BackupCommand):
    help = "Loads a backup, of this release or an earlier one, into an unused SQLite or PostgreSQL database."
    act = staticmethod(restore)
