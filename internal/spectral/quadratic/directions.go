package quadratic

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// ErrCalm is returned for a sea with no energy, which has no Gauss grid.
var ErrCalm = errors.New("the sea is calm")

const (
	firstDirections  = 8
	finestDirections = 128
	// directionTolerance is the change in the extrapolated standard cumulants, as a share of the largest,
	// at which doubling stops. The error that is left is about a tenth of it.
	directionTolerance = 3e-3
	// skewnessTolerance is how far a sampled sea's skewness may be from that with continuous spreading.
	skewnessTolerance = 0.01
	// covarianceTolerance is the same for its velocities and slopes. In deep water the skewness hardly feels the directions.
	covarianceTolerance = 0.005
	choiceFrequencies   = 24
)

// Leading is [Grid.Leading] on a Gauss grid. With 0 directions it gives the limit of continuous spreading: it doubles
// them, and extrapolates an error that falls as 1/Q². It returns the most directions that it used, and any warning.
func Leading(ctx context.Context, sea wave.Sea, point wave.Point, variables []wave.Kinematic, frequencies, directions int) (c Cumulants, used int, doubts warning.List, err error) {
	on := func(directions int) (Cumulants, error) {
		grid, err := NewGaussGrid(sea, point, frequencies, directions)
		if err != nil {
			return Cumulants{}, err
		}
		used = grid.Q
		return grid.Leading(ctx, variables)
	}
	if directions > 0 || sectors.Fixed(sea) > 0 {
		c, err = on(directions)
		return c, used, nil, err
	}
	var coarse Cumulants
	change := math.Inf(1)
	for q := firstDirections; q <= finestDirections && change > directionTolerance; q *= 2 {
		fine, err := on(q)
		if err != nil && (q >= finestDirections/2 || ctx.Err() != nil) {
			return Cumulants{}, 0, nil, err
		}
		if err == nil && coarse.N > 0 { // a narrow lobe may fall between few directions
			limit := extrapolate(coarse, fine)
			if c.N > 0 {
				change = distance(c, limit)
			}
			c = limit
		}
		coarse = fine
	}
	if change > skewnessTolerance {
		doubts.Addf(warning.Unconverged, "the cumulants have not converged at %d directions: the last doubling moved them by %.1f%%", used, 100*min(change, 1))
	}
	return c, used, doubts, nil
}

func extrapolate(coarse, fine Cumulants) Cumulants {
	limit := NewCumulants(fine.N)
	floats.AddScaled(floats.ScaleTo(limit.Second, 4.0/3, fine.Second), -1.0/3, coarse.Second)
	floats.AddScaled(floats.ScaleTo(limit.Third, 4.0/3, fine.Third), -1.0/3, coarse.Third)
	return limit
}

// distance is the largest change in a variance, as a share of itself, or in a standard third cumulant, as a share of the largest.
func distance(a, b Cumulants) float64 {
	variance, third, largest := 0.0, 0.0, math.SmallestNonzeroFloat64
	for x := range b.N {
		if b.Covariance(x, x) > 0 {
			variance = max(variance, math.Abs(a.Covariance(x, x)/b.Covariance(x, x)-1))
		}
		for y := range x + 1 {
			for z := range y + 1 {
				third, largest = max(third, math.Abs(a.Standard(x, y, z)-b.Standard(x, y, z))), max(largest, math.Abs(b.Standard(x, y, z)))
			}
		}
	}
	return max(variance, third/largest)
}

// ChooseDirections returns the directions on which to sample a valid sea: those asked for, or for 0 the
// fewest of 8, 12, 16, 24 and 32 whose skewness is within 1% of that with continuous spreading, and whose
// linear covariances are within 0.5%. The warnings say if they are not, and if the sea is too steep or too shallow for second-order theory.
func ChooseDirections(ctx context.Context, sea wave.Sea, asked int) (directions int, doubts warning.List, err error) {
	nonlinearity, err := sea.Nonlinearity()
	if err != nil {
		return 0, nil, err
	}
	doubts = nonlinearity.Doubts()
	if fixed := sectors.Fixed(sea); fixed > 0 {
		return fixed, doubts, nil
	}
	if asked > 0 || nonlinearity.Steepness == 0 {
		return max(asked, 1), doubts, nil
	}
	directions, shortfalls, err := fewestDirections(ctx, sea)
	return directions, append(doubts, shortfalls...), err
}

func fewestDirections(ctx context.Context, sea wave.Sea) (directions int, shortfalls warning.List, err error) {
	eta := []wave.Kinematic{wave.Eta}
	limit, _, _, err := Leading(ctx, sea, wave.Point{}, eta, choiceFrequencies, 0)
	if err != nil {
		return 0, nil, err
	}
	finest, err := NewGaussGrid(sea, wave.Point{}, choiceFrequencies, finestDirections)
	if err != nil {
		return 0, nil, err
	}
	for _, directions = range []int{8, 12, 16, 24, 32} {
		var grid *Grid
		if grid, err = NewGaussGrid(sea, wave.Point{}, choiceFrequencies, directions); err != nil {
			continue // a narrow lobe fell between the directions
		}
		c, err := grid.Leading(ctx, eta)
		if err != nil {
			return 0, nil, err
		}
		shortfalls = nil
		const remedy = "raise Options.Directions to close the gap"
		if got, want := c.Standard(0, 0, 0), limit.Standard(0, 0, 0); math.Abs(got-want) > skewnessTolerance*math.Abs(want) {
			shortfalls.Addf(warning.Unconverged, "with %d directions the skewness of the elevation is %.4g, and with continuous spreading %.4g: %s", directions, got, want, remedy)
		}
		if gap := covarianceGap(grid, finest); gap > covarianceTolerance {
			shortfalls.Addf(warning.Unconverged, "with %d directions the covariances of velocities and slopes are up to %.1f%% off: %s", directions, 100*gap, remedy)
		}
		if len(shortfalls) == 0 {
			break
		}
	}
	return directions, shortfalls, err
}

// covarianceGap is the largest error in a covariance of linear variables, over the two standard deviations.
func covarianceGap(grid, finest *Grid) (gap float64) {
	variables := []wave.Kinematic{wave.Eta, wave.U, wave.V, wave.W, wave.EtaX, wave.EtaY}
	eachLikePair(variables, func(x, y int) {
		a, b := finest.Linear(variables[x]), finest.Linear(variables[y])
		miss := floats.Dot(grid.Linear(variables[x]), grid.Linear(variables[y])) - floats.Dot(a, b)
		gap = max(gap, math.Abs(miss)/(floats.Norm(a, 2)*floats.Norm(b, 2)))
	})
	return gap
}
