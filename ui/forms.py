from django.forms.renderers import TemplatesSetting


class FormRenderer(TemplatesSetting):
    """`{{ form }}` gives an error summary that links to each field, then the fields."""

    form_template_name = "ui/form.html"
    field_template_name = "ui/field.html"
