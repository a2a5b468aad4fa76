"""The words in which makers head the columns of a motor table, as `heading` spells them."""

# For each column, its headings from the surest to the least sure; those joined by `|` are equally
# sure. The order of a heading's words does not count, and each key of [motor] is a heading too.
HEADINGS = {
    "name": """motor name model motor_name|motor_model|model_name|model_number|model_no|modell
        motor_type|motortyp|type_designation|typenbezeichnung|type_code type|typ|servomotor
        designation|bezeichnung|motorbezeichnung
        part_number|part_no|part|p_n|order_number|order_no|order_code|article_number|article_no
        catalog_number|catalogue_number|artikelnummer|artikel_nr|bestellnummer|bestell_nr|mlfb
        product|article|artikel|item|code|sku description""",
    "maker": "maker|manufacturer|hersteller make|brand|vendor|marke|fabrikat supplier|lieferant",
    "source": "source|quelle",
    "price": """net_price|nettopreis price|preis|unit_price|stuckpreis|einzelpreis
        list_price|listenpreis cost""",
    "currency": "currency|wahrung",
    "rated_torque": """rated_torque|nenndrehmoment|nennmoment|bemessungsdrehmoment|bemessungsmoment
        continuous_torque|rated_continuous_torque|dauerdrehmoment|dauermoment mn|tn|m_n|m_rated""",
    "peak_torque": """peak_torque|spitzendrehmoment|spitzenmoment|peak_stall_torque
        max_torque|max_peak_torque|max_drehmoment|max_moment|maximaldrehmoment|maximalmoment
        dynamic_limit_torque|grenzmoment mmax|m_max|tmax|t_max|mpk|m0max""",
    "starting_torque": """starting_torque|locked_rotor_torque|anlaufmoment|anzugsmoment
        anlaufdrehmoment|anzugsdrehmoment""",
    # As a multiple of the rated torque.
    "starting_factor": """ma_mn|ms_mn|ta_tn|ts_tn|tst_tn|tl_tn|mlr_mn|starting_torque_ratio
        starting_torque_ma_mn|starting_torque_ms_mn|starting_torque_ts_tn|anlaufmoment_ma_mn
        locked_rotor_torque_tl_tn|starting_torque_ta_tn|anzugsmoment_ma_mn""",
    "stall_torque": """stall_torque|standstill_torque|static_torque|continuous_stall_torque
        stillstandsdrehmoment|stillstandsmoment|stillstandmoment|stillstanddrehmoment m0|t0""",
    "rated_speed": "rated_speed|nenndrehzahl|bemessungsdrehzahl speed_class|drehzahlklasse nn",
    "max_speed": """max_speed|top_speed|peak_speed|max_drehzahl|maximaldrehzahl|hochstdrehzahl
        max_inverter_speed max_mechanical_speed|max_mechanische_drehzahl|grenzdrehzahl
        nmax|n_max""",
    "speed": "speed|drehzahl",
    "power": """power|rated_power|rated_output|rated_output_power|nennleistung|bemessungsleistung
        output_power|leistung|motorleistung output|capacity|pn|p_rated""",
    "inertia": """inertia|inertia_moment|mass_inertia_moment|tragheitsmoment|massentragheitsmoment
        rotortragheitsmoment|laufertragheitsmoment|rotortragheit|tragheit|massentragheit
        j|jm|jmot|jrot""",
    "shaft_diameter": """shaft_diameter|wellendurchmesser|welle_diameter|wellen_diameter
        output_shaft_diameter shaft|shaft_end|welle|wellenende""",
    "shaft_length": "shaft_length|wellenlange|welle_lange|shaft_extension",
    "pilot_diameter": """pilot_diameter|spigot_diameter|centering_diameter|centring_diameter
        zentrierdurchmesser|zentrierranddurchmesser|zentrierrand_diameter|zentrier_diameter
        pilot|spigot|centering|centring|zentrierrand|zentrierung|zentrierbund""",
    "bolt_circle": """bolt_circle|bolt_circle_diameter|lochkreis|lochkreisdurchmesser
        lochkreis_diameter|bolt_hole_circle|hole_circle|hole_circle_diameter|pitch_circle_diameter
        pitch_circle|teilkreis|teilkreisdurchmesser|pcd|bcd""",
    "frame": "frame|iec_frame|iec_size|iec_frame_size|iec_baugrosse|iec",
    # An IEC frame in a table of mains motors, and the flange's edge in one of servo motors.
    "frame_size": "frame_size|baugrosse",
    "brake": "brake|bremse|freno|frein holding_brake|haltebremse|with_brake|mit_bremse",
}
# Headings that leave open which figure is meant.
VAGUE = frozenset({"torque", "drehmoment", "moment"})
SAME_WORD = {
    word: meant
    for meant, words in {
        "max": "maximum maximal maximale maximales",
        "rated": "nominal nom",
        "continuous": "cont",
        "diameter": "dia diam durchmesser",
        "mechanical": "mech",
    }.items()
    for word in words.split()
}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


WITH_BRAKE = _words("yes y true 1 x ✓ ✔ with with_brake brake fitted ja mit si con oui avec")
WITHOUT_BRAKE = _words(
    "no n false 0 none without without_brake no_brake nein ohne senza sin non sans"
)
# Words that add nothing to the name of a figure.
FILLERS = _words(
    """motor servomotor rotor laufer of the at bei in instantaneous momentary permissible
    zulassige rotation rotational"""
)
# Words that make a heading another figure: `torque constant`, `inertia with brake`.
OTHER_FIGURE = _words(
    """brake bremse holding constant factor rate current voltage supply cable connector load
    friction cogging ripple min minimum height key keyway seal loss losses ratio gear gearbox
    drive encoder calculated stiffness force depth tolerance"""
)
# Units as they end a heading such as `max_speed_rad_s`.
UNIT_ENDINGS = {
    ending: unit
    for unit, endings in {
        "Nm": "nm n_m",
        "Ncm": "ncm n_cm",
        "mNm": "mnm",
        "lbf in": "lbin lb_in lbf_in in_lb",
        "lbf ft": "lbft lb_ft lbf_ft ft_lb",
        "oz in": "ozin oz_in",
        "rpm": "rpm min_1 1_min r_min u_min upm",
        "rad/s": "rad_s rad_per_s",
        "kW": "kw",
        "W": "w",
        "hp": "hp",
        "kg m²": "kgm2 kg_m2 kg_m_2 kgm_2",
        "kg cm²": "kgcm2 kg_cm2 kg_cm_2 kgcm_2",
        "g cm²": "gcm2 g_cm2",
        "lb in²": "lbin2 lb_in2",
        "mm": "mm",
        "cm": "cm",
        "m": "m",
        "in": "in inch",
    }.items()
    for ending in endings.split()
}
