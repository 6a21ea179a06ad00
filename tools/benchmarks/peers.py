"""The public decoders, each with the settings that are worth trying."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
import spams
import spgl1
from blas import Array
from sklearn import linear_model

PRECISIONS = ("float32", "float64")

# Up to the limit of rakeness at M = 64, so that no peer is timed on more atoms.
OMP_ATOMS = (12, 16, 21)


@dataclass(frozen=True)
class Problem:
    """What DecoderBench wrote. Windows, measurements and atoms are rows; atom 0 is constant."""

    windows: Array
    measurements: Array
    rows: Array
    noise: Array
    atoms: Array

    @staticmethod
    def read(folder: Path) -> "Problem":
        names = ("windows", "measurements", "rows", "noise", "atoms")
        return Problem(*(np.load(folder / f"{name}.npy") for name in names))


class Form:
    """The problem as a peer takes it: values ≈ matrix @ coefficients, within `bound` squared.

    The constant atom is projected out, which leaves it free of the norm, as it is in rakeness.
    """

    def __init__(
        self, problem: Problem, precision: str, *, decorrelate: bool, normalise: bool = False
    ) -> None:
        gains = np.diag(problem.noise**-0.5)
        measured = gains @ problem.rows @ problem.atoms.T
        constant, rest = measured[:, :1], measured[:, 1:]
        projection = np.linalg.svd(constant)[0][:, 1:].T
        if decorrelate:
            axes, lengths, _ = np.linalg.svd(projection @ rest, full_matrices=False)
            projection = (axes / lengths).T @ projection
        matrix = projection @ rest
        norms = np.linalg.norm(matrix, axis=0)
        # Solvers have absolute tolerances, which suit atoms and noise of ordinary sizes.
        unit = np.sqrt(np.mean(norms**2))
        scales = norms if normalise else np.full_like(norms, unit)
        offsets = np.linalg.pinv(constant).T @ problem.atoms[:1]
        waveforms = (problem.atoms[1:] - rest.T @ offsets) * (unit / scales)[:, None]

        self.label = precision + (", decorrelated rows" if decorrelate else "")
        self.matrix: Array = np.asfortranarray(matrix / scales, precision)
        self.gram: Array = self.matrix.T @ self.matrix
        self.bound = float(np.sum(projection**2) / unit**2)
        self._to_values = (gains @ projection.T / unit).astype(precision)
        self._to_offsets = (gains @ offsets).astype(precision)
        self._waveforms = waveforms.astype(precision)

    def decode(self, solve: Callable[[Array], Array], measurements: Array) -> Array:
        """Takes a solver from columns of values to columns of coefficients, and gives windows."""
        batch = measurements.astype(self.matrix.dtype)
        coefficients = solve((batch @ self._to_values).T)
        windows: Array = coefficients.T @ self._waveforms + batch @ self._to_offsets
        return windows


@dataclass(frozen=True)
class Setting:
    """One way to run a peer, from rows of measurements to rows of samples."""

    label: str
    decode: Callable[[Array], Array]


def _setting(form: Form, label: str, solve: Callable[..., Array], **options: object) -> Setting:
    text = ", ".join(filter(None, (label, form.label)))
    return Setting(text, partial(form.decode, partial(solve, form, **options)))


def _forms(problem: Problem, *, normalise: bool = False) -> Iterator[Form]:
    for precision, decorrelate in product(PRECISIONS, (False, True)):
        yield Form(problem, precision, decorrelate=decorrelate, normalise=normalise)


def spgl1_settings(problem: Problem, *, decorrelate: bool) -> Iterator[Setting]:
    """spgl1 has no batch interface."""

    def solve(form: Form, values: Array, **options: float) -> Array:
        sigma = form.bound**0.5
        solved = [spgl1.spgl1(form.matrix, y, sigma=sigma, **options)[0] for y in values.T]
        return np.column_stack(solved)

    form = Form(problem, "float64", decorrelate=decorrelate)
    for tolerance in (1e-1, 3e-2, 1e-2, 1e-3, 1e-4):
        yield _setting(form, f"opt_tol {tolerance:g}", solve, opt_tol=tolerance)
    for limit in (50, 75, 100, 150, 200, 300):
        yield _setting(form, f"iter_lim {limit}", solve, iter_lim=limit, opt_tol=1e-2)


def spams_lasso_settings(problem: Problem, slacks: tuple[float, ...]) -> Iterator[Setting]:
    """A slack of 1 is the problem that rakeness solves. More ends the path sooner."""

    def solve(form: Form, values: Array, slack: float, cholesky: bool) -> Array:
        bound = slack * form.bound
        sparse = spams.lasso(
            values, D=form.matrix, lambda1=bound, mode=1, cholesky=cholesky, numThreads=1
        )
        return np.asarray(sparse.toarray())

    for form, slack, cholesky in product(_forms(problem), slacks, (False, True)):
        label = f"residual {slack} times the noise" + (", cholesky" if cholesky else "")
        yield _setting(form, label, solve, slack=slack, cholesky=cholesky)


def sklearn_lasso_settings(problem: Problem) -> Iterator[Setting]:
    """scikit-learn has the penalised form only, so the penalty is one of the settings."""

    def solve(form: Form, values: Array, model: linear_model.Lasso) -> Array:
        return np.asarray(model.fit(form.matrix, values).coef_).T

    for decorrelate, share in product((False, True), (0.03, 0.1, 0.3)):
        form = Form(problem, "float64", decorrelate=decorrelate)
        count = len(form.matrix)
        alpha = share * (form.bound / count) ** 0.5 / count
        common = {"alpha": alpha, "fit_intercept": False, "precompute": form.gram}
        lars = linear_model.LassoLars(fit_path=False, **common)
        yield _setting(form, f"LassoLars, alpha {alpha:.1g}", solve, model=lars)
        for tolerance in (1e-4, 1e-5):
            descent = linear_model.Lasso(tol=tolerance, max_iter=2000, **common)
            label = f"Lasso, alpha {alpha:.1g}, tol {tolerance:g}"
            yield _setting(form, label, solve, model=descent)


def spams_omp_settings(problem: Problem) -> Iterator[Setting]:
    def solve(form: Form, values: Array, atoms: int) -> Array:
        sparse = spams.omp(values, form.matrix, L=atoms, eps=form.bound, numThreads=1)
        return np.asarray(sparse.toarray())

    for form, atoms in product(_forms(problem, normalise=True), OMP_ATOMS):
        yield _setting(form, f"{atoms} atoms", solve, atoms=atoms)


def sklearn_omp_settings(problem: Problem) -> Iterator[Setting]:
    def solve(form: Form, values: Array, atoms: int) -> Array:
        products = form.matrix.T @ values
        return np.asarray(
            linear_model.orthogonal_mp_gram(form.gram, products, n_nonzero_coefs=atoms)
        )

    for form, atoms in product(_forms(problem, normalise=True), OMP_ATOMS):
        yield _setting(form, f"{atoms} atoms", solve, atoms=atoms)
