package extreme

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/weighted"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/internal/support/progress"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	// negligibleImportance is the part of any linear value's exceedances below which a course is left out.
	// Second order would have to raise its rate a hundred times more than the others' for it to add 1e-4.
	negligibleImportance = 1e-6
	// mostCourses is the number of seas and headings that are all taken to second order.
	mostCourses = 192
	// drawnCourses stand for the less important ones where there are more. Each replicate has its own.
	drawnCourses = 6 * replicates
)

// secondOrder is a problem with the quadratic forms of the courses that matter.
type secondOrder struct {
	*problem
	// monitored are the points with their crossings counted on the problem's process.
	monitored []wave.Point
	forms     []*lineForms // by course; nil for one that is left out
}

// newSecondOrder prepares the courses, given the importance of each cell in a linear sea.
// It changes the problem's cells.
func newSecondOrder(ctx context.Context, p *problem, monitored []wave.Point, importance []float64,
) (*secondOrder, error) {
	s := &secondOrder{problem: p, monitored: monitored, forms: make([]*lineForms, len(p.courses))}
	courses := p.thin(importance)

	doubts := make([]warning.List, len(courses))
	step := progress.Counter(p.Progress, len(courses))
	task := func(i int) error {
		defer step()
		course := courses[i]
		variables, gridDoubts, err := s.variablesOn(ctx, course)
		if err != nil {
			return err
		}
		s.forms[course] = newLineForms(variables)
		doubts[i] = gridDoubts
		return nil
	}
	if err := parallel.Each(ctx, p.Workers, len(courses), func() parallel.Task { return task }); err != nil {
		return nil, err
	}

	// The courses come in order of importance, and one doubt of a kind is enough.
	for _, doubt := range slices.Concat(doubts...) {
		if !p.doubts.Has(doubt.Code) {
			p.doubts.Add(doubt)
		}
	}
	return s, nil
}

// question returns a course as package quadratic takes it, with its sea's height multiplied by scale.
func (s *secondOrder) question(ctx context.Context, course int, scale float64) (*quadratic.Problem, error) {
	sea := s.climate.Sea(course / len(s.points))
	if scale != 1 {
		variance, err := spectrum.Moment(sea.Spectrum, 0)
		if err != nil {
			return nil, err
		}
		sea.Spectrum = spectrum.Rescale(sea.Spectrum, 4*math.Sqrt(variance)*scale)
	}
	return quadratic.NewProblem(ctx, sea, s.monitored[course%len(s.points)], s.Directions, s.variables...)
}

// variablesOn returns the process, its rate of change and the variables on one course, with the doubts of their grid.
func (s *secondOrder) variablesOn(ctx context.Context, course int) ([]quadratic.Dense, warning.List, error) {
	question, err := s.question(ctx, course, 1)
	if err != nil {
		return nil, nil, err
	}
	grid, doubts, err := question.ReducibleGrid(ctx)
	if err != nil {
		return nil, nil, err
	}
	forms, err := question.DenseForms(ctx, grid)
	return forms, doubts, err
}

// result adds to a result the linear values, and the doubts about second-order theory in the seas that govern it.
func (s *secondOrder) result(ctx context.Context, law eventLaw, values, linear Values) (*Result, error) {
	r := s.problem.result(law, values)
	r.Linear = &linear

	const examined = 5
	var found warning.List
	for _, pick := range weighted.Systematic(slices.Concat(r.Shares...), examined) {
		c := s.cells[pick.Index]
		question, err := s.question(ctx, c.course, c.scale)
		if err != nil {
			return nil, err
		}
		doubts, err := question.Doubts(ctx)
		if err != nil {
			return nil, err
		}
		atSurface, err := question.SurfaceDoubts(s.level)
		if err != nil {
			return nil, err
		}

		earlier := found
		for _, doubt := range append(doubts, atSurface...) {
			if len(s.cells) > 1 {
				doubt.Message = "in a sea that governs the result, " + doubt.Message
			}
			if !earlier.Has(doubt.Code) {
				found.Add(doubt)
			}
		}
	}
	r.Doubts.Add(found...)
	return r, nil
}

// importance returns each cell's mean share of what the linear values are made of: all the events,
// and those above each value or further level.
func importance(law eventLaw, values Values, further ...float64) []float64 {
	levels := append([]float64{math.Inf(-1), values.Once.Value, values.Equivalent.Value}, further...)
	for _, value := range slices.Concat(values.Fractiles, values.AtProbability) {
		levels = append(levels, value.Value)
	}
	levels = slices.DeleteFunc(levels, math.IsNaN)

	sum := law.ratesByCell(levels[0])
	normalize(sum)
	for _, level := range levels[1:] {
		rates := law.ratesByCell(level)
		if total := floats.Sum(rates); total > 0 {
			floats.AddScaled(sum, 1/total, rates)
		}
	}
	normalize(sum)
	return sum
}

// thin chooses the courses to take to second order, the most important first. If there are too many, it keeps the
// important ones and draws some of the rest, whose cells then stand for more (Horvitz and Thompson 1952).
// The cells of the others are given no events.
func (p *problem) thin(cellImportance []float64) []int {
	importance := make([]float64, len(p.courses))
	rates := make([]float64, len(p.courses))
	for i, c := range p.cells {
		importance[c.course] += cellImportance[i]
		rates[c.course] += c.rate
	}

	var courses []int
	for course, share := range importance {
		if share > negligibleImportance {
			courses = append(courses, course)
		}
	}
	slices.SortStableFunc(courses, func(a, b int) int { return cmp.Compare(importance[b], importance[a]) })

	kept := len(courses)
	if kept > mostCourses {
		kept = countCertain(courses, importance)
	}
	factors := make([]float64, len(p.courses))
	for _, course := range courses[:kept] {
		factors[course] = 1
	}

	// In this order every replicate gets a like mix of seas that give many events and seas that give high ones.
	rest := slices.Clone(courses[kept:])
	slices.SortStableFunc(rest, func(a, b int) int {
		return cmp.Compare(rates[a]/importance[a], rates[b]/importance[b])
	})
	spacing := sumOf(rest, importance) / drawnCourses
	next := spacing * newStream(0, p.Seed, math.MaxUint64).rng.Float64()

	courses = courses[:kept]
	replicateOf := map[int]int32{}
	for _, course := range rest {
		next -= importance[course]
		if next < 0 {
			next += spacing
			factors[course] = spacing / importance[course]
			replicateOf[course] = int32(len(replicateOf) % replicates)
			courses = append(courses, course)
		}
	}

	for i := range p.cells {
		c := &p.cells[i]
		c.share *= factors[c.course]
		c.rate *= factors[c.course]
		cellImportance[i] *= factors[c.course]
		c.replicate, c.isDrawn = replicateOf[c.course]
	}
	return courses
}

// countCertain returns how many of the courses, the most important first, are too important to be left to a draw.
func countCertain(courses []int, importance []float64) int {
	rest := sumOf(courses, importance)
	for i, course := range courses {
		if importance[course] < rest/drawnCourses {
			return i
		}
		rest -= importance[course]
	}
	return len(courses)
}

func sumOf(indices []int, values []float64) float64 {
	sum := 0.0
	for _, i := range indices {
		sum += values[i]
	}
	return sum
}
