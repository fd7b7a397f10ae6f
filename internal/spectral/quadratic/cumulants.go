package quadratic

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/pkg/wave"
)

// Cumulants holds the joint cumulants of N variables of mean zero.
type Cumulants struct {
	N      int
	Second []float64 // at x·N + y
	Third  []float64 // at (x·N + y)·N + z
}

// NewCumulants returns zeros for n variables.
func NewCumulants(n int) Cumulants {
	return Cumulants{n, make([]float64, n*n), make([]float64, n*n*n)}
}

// Covariance returns E[xy].
func (c Cumulants) Covariance(x, y int) float64 { return c.Second[x*c.N+y] }

// StdDev returns the standard deviation of x.
func (c Cumulants) StdDev(x int) float64 { return math.Sqrt(max(0, c.Covariance(x, x))) }

// Triple returns E[xyz].
func (c Cumulants) Triple(x, y, z int) float64 { return c.Third[(x*c.N+y)*c.N+z] }

// Standard returns E[xyz] over the three standard deviations, and 0 if one of those is 0.
func (c Cumulants) Standard(x, y, z int) float64 {
	if c.StdDev(x) == 0 || c.StdDev(y) == 0 || c.StdDev(z) == 0 {
		return 0
	}
	return c.Triple(x, y, z) / c.StdDev(x) / c.StdDev(y) / c.StdDev(z)
}

// AddThird adds value to E[xyz] in each of its six orders, so twice or six times where variables repeat.
func (c Cumulants) AddThird(x, y, z int, value float64) {
	for _, p := range [6][3]int{{x, y, z}, {x, z, y}, {y, x, z}, {y, z, x}, {z, x, y}, {z, y, x}} {
		c.Third[(p[0]*c.N+p[1])*c.N+p[2]] += value
	}
}

// Leading returns the exact covariances on the grid, and the third cumulants without their terms
// in three kernels (Hascoët 2022, Equations 28 and 29). It costs (NQ)² and stores no kernel.
func (g *Grid) Leading(ctx context.Context, variables []wave.Kinematic) (Cumulants, error) {
	c := NewCumulants(len(variables))
	linear := make([][]float64, c.N)
	for x, k := range variables {
		linear[x] = g.Linear(k)
	}
	eachLikePair(variables, func(x, y int) { c.Second[x*c.N+y] = floats.Dot(linear[x], linear[y]) })
	mixed := mat.NewDense(g.N, g.N, nil)
	err := g.EachBlock(ctx, variables, func(q1, q2 int, blocks []Kernel) {
		copies := 2.0
		if q1 == q2 {
			copies = 1
		}
		eachLikePair(variables, func(x, y int) {
			a, b := blocks[x].data(), blocks[y].data()
			c.Second[x*c.N+y] += copies * (floats.Dot(a[0], b[0]) + floats.Dot(a[1], b[1]))
		})
		for z, block := range blocks {
			for _, parity := range []float64{1, -1} {
				// The second derivative of z along x and y, both of this parity if z is even, is ±lxᵀ(S⁺ ± S⁻)ly.
				sum, difference := block.data()[0], block.data()[1]
				floats.AddScaledTo(mixed.RawMatrix().Data, sum, parity, difference)
				c.addBlock(variables, linear, z, parity, copies/2, mixed, q1, q2)
			}
		}
	})
	eachLikePair(variables, func(x, y int) { c.Second[y*c.N+x] = c.Second[x*c.N+y] })
	return c, err
}

// addBlock adds one block's part of lxᵀ ∇²z ly for every y of the given parity. Mixed is S⁺ + parity·S⁻ of z.
func (c Cumulants) addBlock(variables []wave.Kinematic, linear [][]float64, z int, parity, weight float64, mixed *mat.Dense, q1, q2 int) {
	n, _ := mixed.Dims()
	if !Odd(variables[z]) {
		weight *= parity
	}
	product := make([]float64, n)
	for y, ky := range variables {
		if Parity(ky) != parity {
			continue
		}
		for i := range product {
			product[i] = floats.Dot(mixed.RawRowView(i), linear[y][q2*n:(q2+1)*n])
		}
		for x, kx := range variables {
			if Parity(kx)*parity == Parity(variables[z]) {
				c.AddThird(x, y, z, weight*floats.Dot(linear[x][q1*n:(q1+1)*n], product))
			}
		}
	}
}

// eachLikePair visits each x ≤ y of one parity. Variables of unlike parity are uncorrelated.
func eachLikePair(variables []wave.Kinematic, visit func(x, y int)) {
	for y := range variables {
		for x := range y + 1 {
			if Odd(variables[x]) == Odd(variables[y]) {
				visit(x, y)
			}
		}
	}
}

// Form is a variable at one instant, in terms of the standard normal vectors a and b:
//
//	even: l·a + aᵀAa + bᵀBb − tr A − tr B        odd: l·b + aᵀCb
type Form struct {
	Odd     bool
	Linear  []float64
	A, B, C *mat.Dense
}

// Forms returns the variables as quadratic forms, which take up to 16 (NQ)² bytes each.
func (g *Grid) Forms(ctx context.Context, variables []wave.Kinematic) ([]Form, error) {
	kernels, err := g.Kernels(ctx, variables)
	if err != nil {
		return nil, err
	}
	forms := make([]Form, len(variables))
	for i, k := range variables {
		forms[i] = Form{Odd: Odd(k), Linear: g.Linear(k)}
		sum, difference := kernels[i].data()[0], kernels[i].data()[1]
		if Odd(k) {
			floats.Sub(sum, difference)
			forms[i].C = kernels[i].Sum
			continue
		}
		for j := range sum {
			sum[j], difference[j] = (sum[j]+difference[j])/2, (difference[j]-sum[j])/2
		}
		forms[i].A, forms[i].B = kernels[i].Sum, kernels[i].Difference
	}
	return forms, nil
}

// AddTraces adds the terms of the third cumulants in three kernels (the last of Equation 29). They cost (NQ)³.
func (c Cumulants) AddTraces(forms []Form) {
	var left, right mat.Dense
	for z, even := range forms {
		for x, first := range forms {
			if even.Odd || !first.Odd && x < z {
				continue
			}
			if first.Odd {
				left.Mul(even.A, first.C)
				right.Mul(first.C, even.B)
			} else {
				left.Mul(even.A, first.A)
				right.Mul(even.B, first.B)
			}
			for y := x; y < c.N; y++ {
				switch second := forms[y]; {
				case first.Odd && second.Odd:
					c.AddThird(x, y, z, 2*(dot(&left, second.C)+dot(&right, second.C))/repeats(x, y, z))
				case !first.Odd && !second.Odd:
					c.AddThird(x, y, z, 8*(dot(&left, second.A)+dot(&right, second.B))/repeats(x, y, z))
				}
			}
		}
	}
}

// repeats is how many of the six orders of x, y and z are the same.
func repeats(x, y, z int) float64 {
	switch {
	case x == y && y == z:
		return 6
	case x == y || y == z || x == z:
		return 2
	}
	return 1
}
