from protocols.engine import Text
from protocols.engine.wording import Wording

WORDING = Wording(
    instrument=Text(
        "Regulation respecting mandatory reporting of certain emissions of contaminants into the atmosphere "
        "(chapter Q-2, r. 15)",
        "Règlement sur la déclaration obligatoire de certaines émissions de contaminants dans l’atmosphère "
        "(chapitre Q-2, r. 15)",
    ),
    disclaimer=Text(
        "Déclara follows Québec’s regulation Q-2, r. 15. It is not the ministry’s official service.",
        "Déclara suit le règlement Q-2, r. 15 du Québec. Ce n’est pas le service officiel du ministère.",
    ),
    who_is_verified=Text(
        "It is for an emitter covered by the cap-and-trade system, usually from 25,000 t CO₂e (s. 6.6).",
        "C’est le cas pour un émetteur visé par le système de plafonnement et d’échange, en général à partir de 25 "
        "000 t éq. CO₂ (art. 6.6).",
    ),
    filer_attests=Text(
        "I attest that I am authorized to sign for the operator, that I have examined this report, and that, to the "
        "best of my knowledge, the information in it is true, accurate and complete, and was obtained in accordance "
        "with the Regulation respecting mandatory reporting of certain emissions of contaminants into the atmosphere "
        "(chapter Q-2, r. 15).",
        "J’atteste avoir l’autorisation de signer pour l’exploitant et avoir examiné la présente déclaration. À ma "
        "connaissance, les renseignements qu’elle contient sont véridiques, exacts et complets, et ils ont été "
        "obtenus conformément au Règlement sur la déclaration obligatoire de certaines émissions de contaminants dans "
        "l’atmosphère (chapitre Q-2, r. 15).",
    ),
    verifier_attests=Text(
        "As the representative of the verification body, I attest that the requirements of section 6.10 of the "
        "Regulation respecting mandatory reporting of certain emissions of contaminants into the atmosphere (chapter "
        "Q-2, r. 15) have been met, and that the risk of conflict of interest is acceptable.",
        "À titre de représentant de l’organisme de vérification, j’atteste que les exigences de l’article 6.10 du "
        "Règlement sur la déclaration obligatoire de certaines émissions de contaminants dans l’atmosphère (chapitre "
        "Q-2, r. 15) sont satisfaites et que le risque de conflit d’intérêts est acceptable.",
    ),
    errors_are_small=Text(
        "I attest that the errors or omissions covered by this notice of correction, calculated as section 6.7 of the "
        "Regulation requires, are under the materiality thresholds of that section.",
        "J’atteste que les erreurs ou omissions visées par le présent avis de correction, calculées conformément à "
        "l’article 6.7 du Règlement, sont inférieures aux seuils d’importance relative prévus à cet article.",
    ),
    verification_rule=Text("Q-2, r. 15, s. 6.9", "Q-2, r. 15, art. 6.9"),
    opinions={
        "positive": Text("Positive", "Positive"),
        "qualified": Text("Positive with qualifications", "Positive avec réserves"),
        "negative": Text("Negative", "Négative"),
    },
    approved_by=Text(
        "Approved in internal review by {person} on {day}.", "Approbation en revue interne par {person} le {day}."
    ),
    states_benchmark_units=True,
)
