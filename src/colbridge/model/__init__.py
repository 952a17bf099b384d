"""Plain data: lances, shapes, forces, settings and results. Inputs are in kN and m, with fck in MPa."""
