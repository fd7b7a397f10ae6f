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

// mode is one term of a kernel: value·a·aᵀ for a symmetric one, and value·(a·bᵀ − b·aᵀ) for a skew one.
// The vectors a and b are orthonormal.
type mode struct {
	value float64
	a, b  []float64
}

// modes returns the fewest leading terms that leave the kernel within its budget.
//
// Only a few dozen terms are wanted of up to thousands, so it uses Lanczos's method, which gonum lacks. At any stage
// the error that is left is known exactly, as the norm less the terms' squares. So stopping before the eigenvalues
// have converged could only cost a term or two more.
func (r *reduced) modes(ctx context.Context) ([]mode, error) {
	if r.norm <= r.budget {
		return nil, nil
	}
	size := len(r.upper)
	k := krylov{kernel: r, rng: rand.New(rand.NewPCG(1, 1))}
	for steps := min(16, size); ; steps = min(steps+steps/4, size) {
		if err := k.grow(ctx, steps); err != nil {
			return nil, err
		}
		values, vectors, err := k.eigen()
		if err != nil {
			return nil, err
		}

		// The leading terms have settled once there are half as many steps again as their rank.
		chosen, rank := r.leading(values)
		if 3*rank > 2*steps && steps < size {
			continue
		}
		modes := make([]mode, len(chosen))
		for m, i := range chosen {
			modes[m] = k.mode(values[i], vectors[i:])
		}
		return modes, nil
	}
}

// leading returns the indices of the eigenvalues to keep, and the number of dimensions that they span.
// If even all of them do not meet the budget, that number is the number of eigenvalues.
func (r *reduced) leading(values []float64) (chosen []int, rank int) {
	largestFirst := make([]int, len(values))
	for i := range largestFirst {
		largestFirst[i] = i
	}
	slices.SortStableFunc(largestFirst, func(i, j int) int {
		return cmp.Compare(math.Abs(values[j]), math.Abs(values[i]))
	})

	// The eigenvalues of a skew kernel come in pairs ±λ, and the positive one stands for both.
	copies := 1
	if r.skew {
		copies = 2
	}

	left := r.norm
	for _, i := range largestFirst {
		if left > r.budget && (!r.skew || values[i] > 0) {
			chosen = append(chosen, i)
			left -= float64(copies) * values[i] * values[i]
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
	diagonal, below []float64 // of the tridiagonal matrix
	next            []float64 // nil at the start, and when the kernel leads to no new direction
}

// grow adds vectors until there are so many.
func (k *krylov) grow(ctx context.Context, count int) error {
	for len(k.vectors) < count {
		if err := ctx.Err(); err != nil {
			return err
		}
		k.step()
	}
	return nil
}

// step adds one vector, and prepares the next.
func (k *krylov) step() {
	v := k.next
	if v == nil {
		v = k.randomVector()
	}
	k.vectors = append(k.vectors, v)

	k.next = k.kernel.times(v)
	k.diagonal = append(k.diagonal, floats.Dot(k.next, v))
	length := k.orthonormalise(k.next)
	if length < 1e-12*math.Sqrt(k.kernel.norm) {
		length = 0
		k.next = nil
	}
	k.below = append(k.below, length)
}

// randomVector returns a unit vector that is normal to the basis so far.
func (k *krylov) randomVector() []float64 {
	v := make([]float64, len(k.kernel.upper))
	for i := range v {
		v[i] = k.rng.NormFloat64()
	}
	k.orthonormalise(v)
	return v
}

// orthonormalise takes the basis so far out of v, and scales what is left to length 1. It returns the length before
// that scaling.
func (k *krylov) orthonormalise(v []float64) float64 {
	// The second sweep removes the rounding errors of the first.
	for range 2 {
		for _, earlier := range k.vectors {
			floats.AddScaled(v, -floats.Dot(v, earlier), earlier)
		}
	}
	length := floats.Norm(v, 2)
	floats.Scale(1/length, v)
	return length
}

// eigen solves the symmetric tridiagonal problem. The eigenvectors are the columns of a square matrix, stored by rows.
func (k *krylov) eigen() (values, vectors []float64, err error) {
	n := len(k.diagonal)
	values = slices.Clone(k.diagonal)
	vectors = make([]float64, n*n)
	work := make([]float64, 2*n)

	converged := gonum.Implementation{}.Dsteqr(lapack.EVTridiag, n, values, slices.Clone(k.below), vectors, n, work)
	if !converged {
		return nil, nil, errors.New("the second-order kernels cannot be diagonalised: check the sea's depth and band")
	}
	return values, vectors, nil
}

// mode maps an eigenvector u of the tridiagonal matrix back to the kernel's basis. Column starts at its first entry.
//
// For a skew kernel, the tridiagonal matrix was solved as if it were symmetric. If u has the eigenvalue λ there, then
// (−i)ⁿuₙ = (a + ib)/√2 is an eigenvector of the skew matrix, with the eigenvalue iλ.
func (k *krylov) mode(value float64, column []float64) mode {
	size := len(k.vectors[0])
	m := mode{value: value, a: make([]float64, size)}
	if !k.kernel.skew {
		for n, v := range k.vectors {
			floats.AddScaled(m.a, column[n*len(k.vectors)], v)
		}
		return m
	}

	m.b = make([]float64, size)
	parts := [2][]float64{m.a, m.b}
	signs := [4]float64{1, -1, -1, 1}
	for n, v := range k.vectors {
		u := column[n*len(k.vectors)]
		floats.AddScaled(parts[n%2], math.Sqrt2*u*signs[n%4], v)
	}
	return m
}
