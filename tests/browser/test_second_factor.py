from tests.accounts.browsing import code_of


def test_a_signatory_sets_up_a_second_factor_and_signs_in_with_it(visitor, owner, settings):
    settings.SECOND_FACTOR_REQUIRED = True
    person = visitor(owner).sees("Your role requires a second factor. Set one up to go on.").click("Set up the app")
    key = person.page.locator("#key").inner_text()
    person.submit(code=code_of(key)).sees("Keep these codes now: they are shown only once.")
    assert person.click("Continue").path == "/"

    assert visitor(owner).sees("Enter your code").submit(code=code_of(key)).path == "/"
