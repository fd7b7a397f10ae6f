package lowrank

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
)

// mode is the term value·a·aᵀ of a symmetric kernel, or value·(a·bᵀ − b·aᵀ) of a skew one, with a and b orthonormal.
type mode struct {
	value float64
	a, b  []float64
}

// modes returns the fewest leading terms that leave the kernel within its budget. It uses Lanczos's method,
// which gonum lacks, as a few dozen terms are wanted of up to thousands. The error left is known exactly at
// any stage, as the norm less the terms' squares, so stopping early could only cost a term or two more.
func (r *reduced) modes(ctx context.Context) ([]mode, error) {
	if r.norm <= r.budget {
		return nil, nil
	}
	size := len(r.upper)
	k := krylov{kernel: r, rng: rand.New(rand.NewPCG(1, 1))}
	for steps := min(16, size); ; steps = min(steps+steps/4, size) {
		for len(k.diagonal) < steps {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			k.step()
		}
		values, vectors, err := k.eigen()
		if err != nil {
			return nil, err
		}
		chosen, rank := r.leading(values)
		if 3*rank <= 2*steps || steps == size {
			modes := make([]mode, len(chosen))
			for m, i := range chosen {
				modes[m] = k.mode(values[i], vectors[i:])
			}
			return modes, nil
		}
	}
}

// leading returns the indices of the eigenvalues to keep, and the dimensions they span. Those of a skew kernel come in pairs ±λ.
func (r *reduced) leading(values []float64) (chosen []int, rank int) {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(math.Abs(values[j]), math.Abs(values[i])) })
	left, copies := r.norm, 1
	if r.skew {
		copies = 2
	}
	for _, i := range order {
		if left > r.budget && (!r.skew || values[i] > 0) {
			chosen, left = append(chosen, i), left-float64(copies)*values[i]*values[i]
		}
	}
	if left > r.budget {
		return chosen, len(values)
	}
	return chosen, copies * len(chosen)
}

// krylov is an orthonormal basis on which the kernel is tridiagonal.
type krylov struct {
	kernel          *reduced
	rng             *rand.Rand
	vectors         [][]float64
	diagonal, below []float64
	next            []float64 // nil at the start, and when the space is exhausted
}

func (k *krylov) step() {
	v := k.next
	if v == nil {
		v = make([]float64, len(k.kernel.upper))
		for i := range v {
			v[i] = k.rng.NormFloat64()
		}
		k.orthonormalise(v)
	}
	k.vectors, k.next = append(k.vectors, v), k.kernel.times(v)
	k.diagonal = append(k.diagonal, floats.Dot(k.next, v))
	length := k.orthonormalise(k.next)
	if length < 1e-12*math.Sqrt(k.kernel.norm) {
		length, k.next = 0, nil
	}
	k.below = append(k.below, length)
}

// orthonormalise returns the length that was left. The second sweep removes the rounding of the first.
func (k *krylov) orthonormalise(v []float64) float64 {
	for range 2 {
		for _, earlier := range k.vectors {
			floats.AddScaled(v, -floats.Dot(v, earlier), earlier)
		}
	}
	length := floats.Norm(v, 2)
	floats.Scale(1/length, v)
	return length
}

// eigen solves the symmetric tridiagonal problem. Vectors are the columns of a square matrix.
func (k *krylov) eigen() (values, vectors []float64, err error) {
	n := len(k.diagonal)
	values, vectors = slices.Clone(k.diagonal), make([]float64, n*n)
	if !(gonum.Implementation{}).Dsteqr(lapack.EVTridiag, n, values, slices.Clone(k.below), vectors, n, make([]float64, 2*n)) {
		err = errors.New("the second-order kernels cannot be diagonalised: check the sea's depth and band")
	}
	return values, vectors, err
}

// mode maps an eigenvector back. If u is one of the symmetric tridiagonal matrix with eigenvalue λ,
// then (−i)ⁿuₙ = (a + ib)/√2 is one of the skew matrix with the same subdiagonal, with eigenvalue iλ.
func (k *krylov) mode(value float64, column []float64) mode {
	m := mode{value: value, a: make([]float64, len(k.vectors[0]))}
	if k.kernel.skew {
		m.b = make([]float64, len(m.a))
	}
	for n, v := range k.vectors {
		part, u := m.a, column[n*len(k.vectors)]
		if k.kernel.skew {
			part, u = [2][]float64{m.a, m.b}[n%2], math.Sqrt2*u*[4]float64{1, -1, -1, 1}[n%4]
		}
		floats.AddScaled(part, u, v)
	}
	return m
}
