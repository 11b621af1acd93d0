"""Assembly and Cholesky factors of a stiffness matrix that is a narrow band with a dense border.

Joints couple only with their neighbours and form the band; floors couple with every joint on them and form the border.
"""

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee

from assessments.engine.units import Array, Indices, Mask

# A pivot this far below its diagonal entry is rounding error: the structure is a mechanism.
LEAST_PIVOT = 1e-11


class SingularAt(ArithmeticError):
    def __init__(self, dof: int) -> None:
        self.dof = dof


def band_order(deformation: sparse.csr_array, in_border: Mask) -> tuple[Indices, int]:
    """An order of the degrees of freedom with the band first and narrow, and how many are in the band."""
    if in_border.all():
        return np.arange(len(in_border)), len(in_border)
    inner = np.flatnonzero(~in_border)
    pattern = abs(deformation[:, inner])
    order = reverse_cuthill_mckee(sparse.csr_matrix(pattern.T @ pattern), symmetric_mode=True)
    return np.concatenate([inner[order], np.flatnonzero(in_border)]), len(inner)


def _padded(matrix: sparse.csr_array) -> tuple[Indices, Array]:
    """Each row's columns and values, filled up with zeros."""
    counts = np.diff(matrix.indptr)
    filled = np.arange(counts.max(initial=0)) < counts[:, None]
    columns, values = np.zeros(filled.shape, dtype=np.intp), np.zeros(filled.shape)
    columns[filled], values[filled] = matrix.indices, matrix.data
    return columns, values


class Assembly:
    """Turns the parts' stiffness coefficients into the matrix's storage by one sparse product.

    Coefficient `which[k]` joins rows `first[k]` and `second[k]` of `deformation`.
    """

    def __init__(
        self, deformation: sparse.csr_array, banded: int, which: Indices, first: Indices, second: Indices
    ) -> None:
        columns, values = _padded(deformation)
        products = values[first][:, :, None] * values[second][:, None, :]
        pair, left, right = np.nonzero((products != 0) & (columns[first][:, :, None] >= columns[second][:, None, :]))
        row, col = columns[first[pair], left], columns[second[pair], right]
        self.banded, self.border = banded, deformation.shape[1] - banded
        self.width = int((row - col)[row < banded].max(initial=0)) + 1
        self.cuts = banded * self.width, banded * (self.width + self.border)
        place = np.select(
            [row < banded, col < banded],
            [col * self.width + row - col, self.cuts[0] + (row - banded) * banded + col],
            self.cuts[1] + (col - banded) * self.border + row - banded,
        )
        shape = (self.cuts[1] + self.border**2, int(which.max()) + 1)
        self.scatter = sparse.csc_array((products[pair, left, right], (place, which[pair])), shape=shape)

    def blocks(self, coefficients: Array) -> tuple[Array, Array, Array]:
        """The band, its coupling with the border, and the border's lower triangle, as LAPACK stores them."""
        flat = self.scatter @ coefficients
        return (
            flat[: self.cuts[0]].reshape(self.banded, self.width).T,
            flat[self.cuts[0] : self.cuts[1]].reshape(self.border, self.banded).T,
            flat[self.cuts[1] :].reshape(self.border, self.border).T,
        )


class Factor:
    """The Cholesky factor of one matrix. Raises `SingularAt` unless that is positive definite."""

    def __init__(self, assembly: Assembly, coefficients: Array) -> None:
        self.assembly, self.coefficients = assembly, coefficients
        band, coupling, corner = assembly.blocks(coefficients)
        self.band, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1)
        if failed:
            raise SingularAt(failed - 1)
        self.coupling, self.corner = coupling, corner
        if assembly.border:
            self.coupling = lapack.dtbtrs(self.band, coupling, uplo="L", overwrite_b=1)[0]
            self.corner, failed = lapack.dpotrf(corner - self.coupling.T @ self.coupling, lower=1)
            if failed:
                raise SingularAt(assembly.banded + failed - 1)

    def check_pivots(self) -> None:
        """Rounding can leave a mechanism with a pivot just above zero."""
        band, _, corner = self.assembly.blocks(self.coefficients)
        pivots = np.concatenate([self.band[0], self.corner.diagonal()]) ** 2
        ratio = pivots / np.concatenate([band[0], corner.diagonal()])
        if not ratio.min() > LEAST_PIVOT:
            raise SingularAt(int(np.argmin(ratio)))

    def solve(self, loads: Array) -> Array:
        """For one load vector, or for one in each column."""
        banded = self.assembly.banded
        inner = lapack.dtbtrs(self.band, loads[:banded], uplo="L")[0]
        if not self.assembly.border:
            return lapack.dtbtrs(self.band, inner, uplo="L", trans="T")[0]
        outer = lapack.dpotrs(self.corner, loads[banded:] - self.coupling.T @ inner, lower=1)[0]
        inner = lapack.dtbtrs(self.band, inner - self.coupling @ outer, uplo="L", trans="T")[0]
        return np.concatenate([inner, outer])
