import re
from html import unescape

import pytest
from django.contrib.sessions.models import Session
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from accounts import expiry
from accounts.models import KeptForm
from reporting.models import Facility
from tests.accounts.browsing import csrf_token, sign_in

KEPT = "/account/kept/"
TYPED = {"name": 'Four "A" <b>', "description": "Line 1\r\nLine 2 & é"}


class OpenForm:
    """A form in a browser tab, whose sign-in has since expired."""

    def __init__(self, user, url):
        self.client, self.url = Client(enforce_csrf_checks=True), url
        sign_in(self.client, user)
        self.token = csrf_token(self.client.get(url))
        Session.objects.update(expire_date=timezone.now())

    def send(self, headers=None, **fields):
        return self.client.post(self.url, {"csrfmiddlewaretoken": self.token, **TYPED, **fields}, headers=headers)

    def sign_out(self):
        self.client.post(reverse("account_logout"), {"csrfmiddlewaretoken": self.token})


@pytest.fixture
def tab(owner, establishment):
    return OpenForm(owner, reverse("reporting:facility_add", args=[establishment.pk]))


def send_kept_form(client):
    page = client.get(KEPT).text
    action, inputs = re.search(r'<form method="post" action="(/establishments[^"]+)">(.*?)</form>', page, re.S).groups()
    return client.post(action, {n: unescape(v) for n, v in re.findall(r'name="([^"]+)" value="([^"]*)"', inputs)})


def test_a_form_sent_after_the_expiry_is_offered_again_and_saved_intact(tab, owner):
    assert tab.send().url == f"{reverse('account_login')}?next={KEPT}"
    assert not Facility.objects.exists()
    assert sign_in(tab.client, owner, next=KEPT).url == KEPT
    assert KEPT in tab.client.get("/").text
    assert "<b>" not in tab.client.get(KEPT).text
    assert send_kept_form(tab.client).status_code == 302
    assert Facility.objects.values("name", "description").get() == TYPED
    assert not KeptForm.objects.exists()


def test_repeated_values_keep_their_order(tab):
    tab.send(cell=["2", "", "1"])
    assert [value for name, value in KeptForm.objects.get().fields() if name == "cell"] == ["2", "", "1"]


def test_a_kept_form_is_offered_to_its_author_alone(tab, teammate):
    tab.send()
    sign_in(tab.client, teammate)
    assert tab.client.get(KEPT).url == "/"


def test_a_kept_form_outlives_a_refusal_and_can_be_discarded(tab, owner):
    tab.send()
    owner.userobjectpermission_set.all().delete()
    sign_in(tab.client, owner)
    assert send_kept_form(tab.client).status_code == 404
    discard = reverse("accounts:kept_form_discard", args=[KeptForm.objects.get().pk])
    tab.client.post(discard, {"csrfmiddlewaretoken": tab.token})
    assert not KeptForm.objects.exists()


def test_an_open_page_still_works_after_the_same_user_signs_in_elsewhere(tab, owner):
    sign_in(tab.client, owner)
    assert tab.send().status_code == 302
    assert Facility.objects.exists()


def test_an_open_page_is_never_sent_as_another_user(tab, teammate):
    sign_in(tab.client, teammate)
    response = tab.send()
    assert response.status_code == 403
    assert "Ce formulaire n’a pas été envoyé" in response.text
    assert tab.send({"HX-Request": "true"})["HX-Retarget"] == "#session-notice"
    assert not Facility.objects.exists()


def test_an_htmx_request_leaves_its_page_in_place(tab, owner):
    response = tab.send({"HX-Request": "true"})
    assert (response.status_code, response["HX-Retarget"]) == (200, "#session-notice")
    assert "Votre session a expiré" in response.text
    assert not KeptForm.objects.exists()
    sign_in(tab.client, owner)
    assert 'id="session-notice"' in tab.client.get(tab.url).text


def test_signing_out_forgets_the_author_and_the_next_sign_in_rotates_the_secret(tab, owner):
    sign_in(tab.client, owner)
    tab.sign_out()
    tab.send()
    assert not KeptForm.objects.exists()
    sign_in(tab.client, owner)
    assert tab.send().status_code == 403


def test_nothing_is_kept_after_a_change_of_password(tab, owner):
    owner.set_password("another long phrase")
    owner.save()
    tab.send()
    assert not KeptForm.objects.exists()


def test_nothing_is_kept_without_a_valid_token_or_author(tab, teammate):
    assert tab.send(csrfmiddlewaretoken="x" * 64).status_code == 403
    proof = tab.client.cookies[expiry.AUTHOR_COOKIE].value.partition(":")[2]
    for mark in (f"{teammate.pk}:{proof}", "9" * 40, "x", ""):
        tab.client.cookies[expiry.AUTHOR_COOKIE] = mark
        assert tab.send().status_code == 302
    assert not KeptForm.objects.exists()


def test_a_password_is_never_kept(tab):
    tab.send(oldpassword="secret")
    assert not KeptForm.objects.exists()


def test_a_file_is_not_kept_and_the_page_says_so(tab, owner):
    tab.send(rows=SimpleUploadedFile("rows.csv", b"1"))
    sign_in(tab.client, owner)
    assert "Les fichiers ne sont pas conservés" in tab.client.get(KEPT).text


def test_forms_are_kept_once_each_in_limited_number_and_for_a_limited_time(tab, owner):
    tab.send()
    tab.send()
    assert KeptForm.objects.count() == 1
    for number in range(expiry.KEPT_AT_MOST):
        tab.send(name=f"Mill {number}")
    assert [dict(kept.fields())["name"] for kept in KeptForm.objects.all()] == [f"Mill {n}" for n in range(9, -1, -1)]
    KeptForm.objects.update(kept_at=timezone.now() - expiry.KEPT_FOR)
    assert not expiry.kept_forms(owner).exists()
    tab.send()
    assert KeptForm.objects.count() == 1
