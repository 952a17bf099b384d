"""Compiled kernels, in kN and m with compression positive. They know no clause of the standard."""
