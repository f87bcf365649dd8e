from django.template import Library

from accounts.second_factor import is_missing

register = Library()
register.filter("lacks_second_factor", is_missing)
