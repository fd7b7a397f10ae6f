package quadratic

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	// skewnessTolerance is how far a sampled sea's skewness may be from that with continuous spreading.
	skewnessTolerance = 0.01
	// covarianceTolerance is the same for its velocities and slopes.
	// In deep water the skewness hardly feels the directions.
	covarianceTolerance = 0.005
	// processTolerance is the same for the variance of a process other than the elevation, and of its rate of change.
	// At three standard deviations it moves the rate of crossings by 0.5%.
	processTolerance = 0.001

	choiceFrequencies = 24
)

// ChooseDirections returns the directions on which to sample the sea: those asked for, or else the fewest that give
// the process the skewness of continuous spreading to 1%, and the linear covariances to 0.5%. The doubts say if
// none do. Continuous is as in [Size].
func (p *Problem) ChooseDirections(ctx context.Context, continuous bool) (int, warning.List, error) {
	if fixed := sectors.Fixed(p.Sea); fixed > 0 {
		return fixed, nil, nil
	}
	if p.calm {
		return max(p.Directions, 1), nil, nil
	}
	if p.Directions > 0 {
		doubts, err := p.AskedDirectionsDoubts()
		return len(sectors.New(p.Sea, p.Directions).Directions), doubts, err
	}

	judge, err := p.newJudge(ctx)
	if err != nil {
		return 0, nil, err
	}
	candidates := []int{8, 12, 16, 24, 32}
	if p.resolution != nil && !continuous {
		candidates = append(candidates, 48, 64) // the directions themselves must then resolve the RAOs
	}

	var grid *Grid
	var shortfalls warning.List
	for _, directions := range candidates {
		size := Size{Frequencies: choiceFrequencies, Directions: directions, Continuous: continuous}
		grid, err = judge.problem.Grid(size)
		if err != nil {
			continue // a narrow lobe fell between the directions
		}
		shortfalls, err = judge.shortfalls(ctx, grid)
		if err != nil || len(shortfalls) == 0 {
			break
		}
	}
	if err != nil {
		return 0, nil, err
	}
	return grid.Q, shortfalls, nil
}

const moreDirections = "raise Options.Directions to close the gap"

// AskedDirectionsDoubts warns if the directions that were asked for are far from resolving the RAOs.
func (p *Problem) AskedDirectionsDoubts() (warning.List, error) {
	if p.resolution == nil || p.Directions == 0 || sectors.Fixed(p.Sea) > 0 {
		return nil, nil
	}
	grid, err := p.fineGrid(p.resolution.frequencies, p.Directions)
	if err != nil {
		return nil, err
	}
	const leeway = 10 // since the user chose them
	return p.linearShortfalls(grid, leeway), nil
}

// linearShortfalls compares the linear variances on a grid with those of continuous spreading.
func (p *Problem) linearShortfalls(grid *Grid, leeway float64) warning.List {
	var shortfalls warning.List
	for i, variance := range grid.Variances(p.resolution.signals...) {
		tolerance := covarianceTolerance
		if i == Process || i == Rate {
			tolerance = processTolerance
		}
		gap := relativeGap(variance, p.resolution.variances[i])
		if gap > leeway*tolerance {
			shortfalls.Addf(warning.Unconverged, "%d directions do not resolve the transfer function of %s, "+
				"whose variance is %.2g%% off that with continuous spreading: %s",
				grid.Q, p.resolution.signals[i].Name, 100*gap, moreDirections)
			break
		}
	}
	return shortfalls
}

// judge compares grids with continuous spreading.
type judge struct {
	problem *Problem
	signals []Variable // whose cumulants are compared; the first is the process
	limit   Cumulants
	finest  *Grid // nil if the problem has a resolution
}

func (p *Problem) newJudge(ctx context.Context) (*judge, error) {
	j := &judge{problem: p}
	var err error
	if p.resolution != nil {
		j.signals = p.roughSignals()
	} else {
		// Built-in kernels and covariances do not depend on the point.
		j.problem = &Problem{Sea: p.Sea}
		j.signals = ExpandKinematics(wave.Eta)
		j.finest, err = NewGaussGrid(p.Sea, wave.Point{}, choiceFrequencies, finestDirections)
		if err != nil {
			return nil, err
		}
	}
	j.limit, _, _, err = j.problem.Leading(ctx, j.signals, choiceFrequencies, 0)
	return j, err
}

// roughSignals returns the process, and the other signals whose kernels a grid may fail to resolve.
func (p *Problem) roughSignals() []Variable {
	others := slices.DeleteFunc(slices.Clone(p.Signals[Rate+1:]), func(v Variable) bool { return !v.HasUserKernel() })
	return append([]Variable{p.Signals[Process]}, others...)
}

// shortfalls says in what ways a grid has too few directions.
func (j *judge) shortfalls(ctx context.Context, grid *Grid) (warning.List, error) {
	c, err := grid.Leading(ctx, j.signals)
	if err != nil {
		return nil, err
	}

	var shortfalls warning.List
	if j.finest == nil {
		shortfalls = j.problem.linearShortfalls(grid, 1)
		if gap := j.problem.distance(c, j.limit); gap > skewnessTolerance {
			shortfalls.Addf(warning.Unconverged, "with %d directions the second-order cumulants are up to %.1f%% off "+
				"those with continuous spreading: %s", grid.Q, 100*gap, moreDirections)
		}
		return shortfalls, nil
	}

	got := c.Standard(0, 0, 0)
	want := j.limit.Standard(0, 0, 0)
	if relativeGap(got, want) > skewnessTolerance {
		shortfalls.Addf(warning.Unconverged, "with %d directions the skewness of the elevation is %.4g, "+
			"and with continuous spreading %.4g: %s", grid.Q, got, want, moreDirections)
	}
	if gap := covarianceGap(grid, j.finest); gap > covarianceTolerance {
		shortfalls.Addf(warning.Unconverged, "with %d directions the covariances of velocities and slopes are "+
			"up to %.1f%% off: %s", grid.Q, 100*gap, moreDirections)
	}
	return shortfalls, nil
}

// covarianceGap is the largest error in a covariance of linear variables, over the two standard deviations.
func covarianceGap(grid, finest *Grid) (gap float64) {
	parts := Split(ExpandKinematics(wave.Eta, wave.U, wave.V, wave.W, wave.EtaX, wave.EtaY)...)
	got := grid.Linear(parts)
	want := finest.Linear(parts)
	eachLikePair(parts, func(x, y int) {
		miss := floats.Dot(got[x], got[y]) - floats.Dot(want[x], want[y])
		if scale := floats.Norm(want[x], 2) * floats.Norm(want[y], 2); scale > 0 {
			gap = max(gap, math.Abs(miss)/scale)
		}
	})
	return gap
}

// ChooseFrequencies returns the frequencies of the given size, unless a user's kernel needs more. It doubles them,
// up to the most, until the cumulants settle to 1%, and warns if they do not.
func (p *Problem) ChooseFrequencies(ctx context.Context, size Size, most int) (int, warning.List, error) {
	if p.calm || !p.HasUserKernel() {
		return size.Frequencies, nil, nil
	}

	signals := p.roughSignals()
	on := func(frequencies int) (Cumulants, error) {
		grid, err := p.fewDirections(min(size.Directions, cutDirections), func(directions int) (*Grid, error) {
			return p.Grid(Size{Frequencies: frequencies, Directions: directions})
		})
		if err != nil {
			return Cumulants{}, err
		}
		return grid.Leading(ctx, signals)
	}

	frequencies := size.Frequencies
	coarse, err := on(frequencies)
	if err != nil {
		return 0, nil, err
	}
	for ; ; frequencies *= 2 {
		fine, err := on(2 * frequencies)
		if err != nil {
			return 0, nil, err
		}
		gap := p.distance(coarse, fine)
		if gap <= skewnessTolerance {
			return frequencies, nil, nil
		}
		if 2*frequencies > min(most, len(p.resolution.frequencies.X)/2) {
			var doubts warning.List
			doubts.Addf(warning.Unconverged,
				"%d frequencies do not resolve the quadratic transfer functions: twice as many move the cumulants "+
					"by %.2g%%; simulate records, which have a finer grid", frequencies, 100*gap)
			return frequencies, doubts, nil
		}
		coarse = fine
	}
}
