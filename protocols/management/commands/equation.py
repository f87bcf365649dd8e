from protocols.commands import equation
from protocols.management.standalone import StandaloneCommand


class Command(StandaloneCommand):
    module = equation
