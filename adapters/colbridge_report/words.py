"""The page's own words, English first."""

from colbridge_report.language import Pair

SECTIONS: dict[str, Pair] = {
    "base": ("at the base", "na base"),
    "middle": ("at mid-height", "à meia altura"),
    "top": ("at the top", "no topo"),
}
STATUSES: dict[str, Pair] = {
    "ok": ("ok", "aprovado"),
    "fails": ("fails", "não atende"),
    "no_solution": ("no solution", "sem solução"),
    "undetermined": ("undetermined", "indeterminado"),
    "not_designed": ("not designed", "não calculado"),
}
MARKS = {"ok": "✓", "fails": "✗", "no_solution": "∅", "undetermined": "?", "not_designed": "–"}
SHAPES: dict[str, Pair] = {
    "rectangle": ("rectangle", "retângulo"),
    "circle": ("circle", "círculo"),
    "box": ("box", "caixão"),
    "polygon": ("polygon", "polígono"),
}
METHODS: dict[str, Pair] = {
    "curvature": ("approximate curvature", "curvatura aproximada"),
    "stiffness": ("approximate stiffness", "rigidez aproximada"),
    "worst": ("worse of curvature and stiffness", "pior entre curvatura e rigidez"),
    "coupled": ("coupled standard column", "pilar-padrão acoplado"),
    "general": ("general method", "método geral"),
    "strips": ("strips", "faixas"),
    "local": ("whole section only", "só a seção inteira"),
    "mesh": ("bar mesh", "malha de barras"),
}
QUANTITIES: dict[str, Pair] = {
    "utilisation": ("Sd/Rd", "Sd/Rd"),
    "capacity_ratio": ("MRd/MSd", "MRd/MSd"),
    "Mb_kNm": ("Mb (kN·m)", "Mb (kN·m)"),
    "Mh_kNm": ("Mh (kN·m)", "Mh (kN·m)"),
}
TITLES: dict[str, Pair] = {
    "design": ("Column design", "Dimensionamento de pilares"),
    "check": ("Column check", "Verificação de pilares"),
    "inspect": ("Columns as read", "Pilares como foram lidos"),
}

PAGE: dict[str, Pair] = {
    "review": (
        "The responsible engineer must review this report, its inputs and its assumptions before it is used.",
        "O engenheiro responsável deve revisar este relatório, seus dados e suas hipóteses antes de usá-lo.",
    ),
    "footer": ("To be reviewed by the responsible engineer", "Sujeito à revisão do engenheiro responsável"),
    "noscript": (
        "The map and the lances need JavaScript: open this file in a web browser.",
        "O mapa e os lances precisam de JavaScript: abra este arquivo em um navegador.",
    ),
    "map": ("Map", "Mapa"),
    "search": ("Column or storey", "Pilar ou pavimento"),
    "search_hint": ("P1, P12*", "P1, P12*"),
    "status": ("Status", "Situação"),
    "all": ("all", "todos"),
    "not_ok": ("not ok", "não aprovados"),
    "kind": ("Kind", "Tipo"),
    "columns": ("columns", "pilares"),
    "walls": ("wall-columns", "pilares-parede"),
    "from": ("Sd/Rd from", "Sd/Rd de"),
    "to": ("to", "até"),
    "figure": ("Figure shown", "Valor exibido"),
    "utilisation": ("utilisation Sd/Rd", "utilização Sd/Rd"),
    "steel_ratio": ("steel ratio, %", "taxa de armadura, %"),
    "given_share": ("given steel over colbridge's", "aço dado sobre o do colbridge"),
    "clear": ("Clear", "Limpar"),
    "lances": ("lances", "lances"),
    "of": ("of", "de"),
    "largest": ("largest Sd/Rd", "maior Sd/Rd"),
    "steel": ("Steel", "Aço"),
    "steel_kg": ("steel, kg", "aço, kg"),
    "no_match": ("No lance matches these filters.", "Nenhum lance atende a estes filtros."),
    "attention": ("Lances that are not ok", "Lances não aprovados"),
    "lance": ("Lance", "Lance"),
    "reason": ("Reason", "Motivo"),
    "quantities": ("Quantities of the whole run, without waste", "Quantitativos de toda a obra, sem perdas"),
    "length_m": ("Length (m)", "Comprimento (m)"),
    "mass_kg": ("Mass (kg)", "Massa (kg)"),
    "total": ("Total", "Total"),
    "concrete": ("Concrete", "Concreto"),
    "formwork": ("formwork", "fôrmas"),
    "warnings": ("Warnings", "Avisos"),
    "assumptions": ("Assumptions", "Hipóteses"),
    "every_lance": ("every lance", "todos os lances"),
    "skipped": ("Skipped in the input", "Ignorado nos dados"),
    "inputs": ("Inputs", "Dados de entrada"),
    "no_inputs": ("The model was not read from files.", "O modelo não foi lido de arquivos."),
    "file": ("File", "Arquivo"),
    "reader": ("Read as", "Lido como"),
    "settings": ("Settings", "Configurações"),
    "changed": (
        "Values that are not the default are in bold.",
        "Valores diferentes do padrão estão em negrito.",
    ),
    "print": ("Print", "Imprimir"),
    "print_what": ("What to print", "O que imprimir"),
    "print_view": ("this page", "esta página"),
    "print_ticked": ("summary and ticked lances", "resumo e lances marcados"),
    "print_filtered": ("summary and filtered lances", "resumo e lances filtrados"),
    "tick": ("Tick for printing", "Marcar para impressão"),
    "above": ("Above", "Acima"),
    "below": ("Below", "Abaixo"),
    "previous": ("Previous column", "Pilar anterior"),
    "next": ("Next column", "Próximo pilar"),
    "explanation": ("Explanation", "Explicação"),
    "section": ("Section, seen from above (cm)", "Seção, vista de cima (cm)"),
    "contour": ("Mb-Mh contour", "Curva Mb-Mh"),
    "resistance": ("resistance", "resistência"),
    "other_n": ("at the least and largest N", "no menor e no maior N"),
    "minimum": ("minimum envelope", "envoltória mínima"),
    "points": ("combinations, each at its own N", "combinações, cada uma com seu N"),
    "projected": ("combinations, without their other moment", "combinações, sem o outro momento"),
    "overloaded": ("not resisted", "não resistida"),
    "along": ("along the height", "ao longo da altura"),
    "real_moments": ("Real moments of", "Momentos reais de"),
    "first_order": ("first order", "1ª ordem"),
    "with_creep": ("first order and creep", "1ª ordem e fluência"),
    "total_moment": ("total, at the sections checked", "total, nas seções verificadas"),
    "strips": ("Sd/Rd of the strips, lamina", "Sd/Rd das faixas, lâmina"),
    "calculation": ("Calculation, step by step", "Memória de cálculo"),
    "units": (
        "Forces in kN, moments in kN·m, stresses in MPa, sections in cm, bars in mm, member lengths in m. "
        "N is positive in compression; Mb compresses +x and Mh compresses +y.",
        "Forças em kN, momentos em kN·m, tensões em MPa, seções em cm, barras em mm, comprimentos em m. "
        "N é positivo na compressão; Mb comprime +x e Mh comprime +y.",
    ),
    "clause": ("Clause", "Item"),
    "quantity": ("Quantity", "Grandeza"),
    "formula": ("Formula and numbers", "Fórmula e números"),
    "result": ("Result", "Resultado"),
}

# What holds for every run, whatever the input and the settings.
PREMISES: tuple[Pair, ...] = (
    (
        "Forces are design values that already hold the global second order; γn is applied here.",
        "Os esforços são de cálculo e já contêm a 2ª ordem global; γn é aplicado aqui.",
    ),
    (
        "γc = 1.4, γs = 1.15, γf = 1.4, γf3 = 1.1 and Es = 210 GPa. Concrete takes no tension in bending.",
        "γc = 1,4, γs = 1,15, γf = 1,4, γf3 = 1,1 e Es = 210 GPa. O concreto não resiste à tração na flexão.",
    ),
    (
        "Sd/Rd is the largest over combinations, sections and strips: the final N, Mb and Mh, divided by it, "
        "lie on the resistance surface. A lance with Sd/Rd under 1 may still break another rule.",
        "Sd/Rd é o maior entre combinações, seções e faixas: N, Mb e Mh finais, divididos por ele, ficam na "
        "superfície resistente. Um lance com Sd/Rd menor que 1 ainda pode violar outra regra.",
    ),
    (
        "Torsion, fire, earthquake detailing and the service limit states are not checked.",
        "Não se verificam torção, incêndio, detalhamento sísmico nem estados-limites de serviço.",
    ),
    (
        "The rules were compiled from published studies and manuals, not from the standard's own text.",
        "As regras foram compiladas de estudos e manuais publicados, e não do texto da própria norma.",
    ),
)
