from django.template import Library

from accounts.second_factor import is_required_of

register = Library()
register.filter("needs_second_factor", is_required_of)
