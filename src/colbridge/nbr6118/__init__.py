"""ABNT NBR 6118, one function a rule. Forces in kN, lengths in m, strengths in MPa."""
