from oversight.backups.command import BackupCommand
from oversight.backups.saving import back_up


class Command(BackupCommand):
    help = "Writes the database, the stored files and the keys to one file. The site may stay open."
    act = staticmethod(back_up)
