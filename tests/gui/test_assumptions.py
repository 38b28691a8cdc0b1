from pace_app import Scenario


def test_every_key_of_the_physics_has_a_control(computed, analyst):
    analyst.workspace.edit({"stations": {name: {"removed": True} for name in "DEFGH"}})
    analyst.choose("ionosphere.model", "LWPC")
    analyst.choose("spreads.noise_model", "The reports")
    for key, text in (("criteria.min_range_km", "2000"), ("year", "2020"), ("ionosphere.flare_class", "m5")):
        analyst.type(key, text)
    scenario = analyst.workspace.scenario
    assert (scenario.ionosphere.model, scenario.ionosphere.event, scenario.ionosphere.flare_class) == (
        "lwpc",
        "solar-flare",
        "M5",
    )
    assert (scenario.spreads.noise_model, scenario.near_field_km, scenario.year) == ("report", 2000, 2020)
    analyst.type("ionosphere.flare_class", "big")
    assert (
        analyst.workspace.message.startswith("Flare class:")
        and analyst.control("ionosphere.flare_class").text() == "M5"
    )
    analyst.choose("ionosphere.event", "None")
    assert (
        analyst.control("ionosphere.flare_class").text() == "" and analyst.workspace.scenario.ionosphere.model == "lwpc"
    )
    analyst.sees_the_true_answers()


def test_a_study_of_format_1_is_offered_todays_assumptions(analyst, write):
    analyst.window.documents.open_path(write("old.pace", "format = 1\n[a]\n[b]\nname = 'Mine'\nstations.C.on = false"))
    analyst.wait()
    old = analyst.workspace.scenarios
    assert [each.ionosphere.model for each in old] == [
        "lwpc",
        "lwpc",
    ] and "earlier PACE" in analyst.workspace.offer.text
    analyst.press("Use today's")
    assert analyst.workspace.scenarios == (Scenario(), Scenario(name="Mine", stations={"C": {"on": False}}))
    analyst.workspace.undo()
    assert analyst.workspace.scenarios == old
