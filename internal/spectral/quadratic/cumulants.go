package quadratic

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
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

// joined returns the cumulants of whole variables, given c for their parts.
func (c Cumulants) joined(parts []Part) Cumulants {
	n := parts[len(parts)-1].Owner + 1
	whole := NewCumulants(n)
	for x, px := range parts {
		for y, py := range parts {
			pair := px.Owner*n + py.Owner
			whole.Second[pair] += c.Covariance(x, y)
			for z, pz := range parts {
				whole.Third[pair*n+pz.Owner] += c.Triple(x, y, z)
			}
		}
	}
	return whole
}

// Leading returns the exact covariances on the grid, and the third cumulants without their terms
// in three kernels (Hascoët 2022, Equations 28 and 29). It costs (NQ)² and stores no kernel.
func (g *Grid) Leading(ctx context.Context, variables []Variable) (Cumulants, error) {
	parts := Split(variables...)
	linear := g.Linear(parts)
	c := NewCumulants(len(parts))
	eachLikePair(parts, func(x, y int) { c.Second[x*c.N+y] = floats.Dot(linear[x], linear[y]) })

	mixed := mat.NewDense(g.N, g.N, nil)
	err := g.EachBlock(ctx, parts, func(q1, q2 int, blocks []Kernel) {
		copies := blockCopies(q1, q2)
		eachLikePair(parts, func(x, y int) { c.Second[x*c.N+y] += copies * blocks[x].covariance(blocks[y]) })

		for z, block := range blocks {
			if !block.Exists() {
				continue
			}
			entries := block.data()
			for _, parity := range []float64{1, -1} {
				// The second derivative of z along x and y, both of this parity if z is even, is ±lxᵀ(S⁺ ± S⁻)ly.
				floats.AddScaledTo(mixed.RawMatrix().Data, entries[0], parity, entries[1])
				c.addBlock(parts, linear, z, parity, copies/2, mixed, q1, q2)
			}
		}
	})

	eachLikePair(parts, func(x, y int) { c.Second[y*c.N+x] = c.Second[x*c.N+y] })
	return c.joined(parts), err
}

// addBlock adds one block's part of lxᵀ ∇²z ly for every y of the given parity. Mixed is S⁺ + parity·S⁻ of z.
func (c Cumulants) addBlock(
	parts []Part, linear [][]float64, z int, parity, weight float64, mixed *mat.Dense, q1, q2 int,
) {
	n, _ := mixed.Dims()
	if !parts[z].Odd {
		weight *= parity
	}
	product := make([]float64, n)
	for y, py := range parts {
		if py.parity() != parity {
			continue
		}
		for i := range product {
			product[i] = floats.Dot(mixed.RawRowView(i), linear[y][q2*n:(q2+1)*n])
		}
		for x, px := range parts {
			if px.parity()*parity == parts[z].parity() {
				c.AddThird(x, y, z, weight*floats.Dot(linear[x][q1*n:(q1+1)*n], product))
			}
		}
	}
}

// eachLikePair visits each x ≤ y of one parity. Parts of unlike parity are uncorrelated.
func eachLikePair(parts []Part, visit func(x, y int)) {
	for y := range parts {
		for x := range y + 1 {
			if parts[x].Odd == parts[y].Odd {
				visit(x, y)
			}
		}
	}
}

// AddTraces adds the terms of the third cumulants in three kernels (the last of Equation 29), given the forms of
// the variables' parts. They cost (NQ)³.
func (c Cumulants) AddTraces(forms []Form) {
	traces := NewCumulants(len(forms))
	var left, right mat.Dense
	for z, even := range forms {
		for x, first := range forms {
			if even.Odd || even.IsLinear() || first.IsLinear() || !first.Odd && x < z {
				continue
			}
			if first.Odd {
				left.Mul(even.A, first.C)
				right.Mul(first.C, even.B)
			} else {
				left.Mul(even.A, first.A)
				right.Mul(even.B, first.B)
			}

			for y := x; y < len(forms); y++ {
				second := forms[y]
				switch {
				case second.IsLinear() || first.Odd != second.Odd:
				case first.Odd:
					traces.AddThird(x, y, z, 2*(dot(&left, second.C)+dot(&right, second.C))/repeats(x, y, z))
				default:
					traces.AddThird(x, y, z, 8*(dot(&left, second.A)+dot(&right, second.B))/repeats(x, y, z))
				}
			}
		}
	}
	floats.Add(c.Third, traces.joined(partsOf(forms)).Third)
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
