from protocols.commands import calculate
from protocols.management.standalone import StandaloneCommand


class Command(StandaloneCommand):
    module = calculate
