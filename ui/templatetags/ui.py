from django import template
from django.template.context import RequestContext
from django.template.loader import render_to_string

from ui.navigation import Panel

register = template.Library()


@register.simple_tag(takes_context=True)
def show_panel(context: RequestContext, panel: Panel) -> str:
    return render_to_string(panel.template, panel.context, request=context.request)
