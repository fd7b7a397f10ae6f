// Package cholesky writes normal variables as weights on independent standard normal sources.
//
// Gonum's factorisations do not serve the theories. Variables here often determine one another, each
// has a unit of its own in which rounding must be judged, and the caller chooses the order of the pivots.
package cholesky

// Variables is a set of jointly normal variables, given as [Rows] or as a [Covariance]. Factoring uses it up.
type Variables interface {
	// Len returns the number of variables.
	Len() int
	// Variance returns what the sources so far leave of a variable's variance, or 0 if that is negligible.
	Variance(i int) float64
	// Eliminate makes a source of what is left of the pivot, and takes it out of
	// every variable. It returns the source's weight in each.
	Eliminate(pivot int) (column []float64)
}

// Factor is a matrix L with L Lᵀ the variables' covariance, and only as many columns as that has rank.
type Factor struct {
	Pivots  []int       // the variable that brought each source in
	Columns [][]float64 // each source's weight in every variable

	size int // the number of variables
}

// Pivoting chooses the order of the sources.
type Pivoting struct {
	// Priority ranks a variable, given the variance that is left of it. The highest
	// is the next pivot, and the first of those that tie. Nil keeps the variables' order.
	Priority func(i int, variance float64) float64
	// Chosen, if set, is told of each source before the next is chosen.
	Chosen func(pivot int, column []float64)
}

// Factorize adds sources until nothing is left of any variable.
func Factorize(variables Variables, pivoting Pivoting) Factor {
	f := Factor{size: variables.Len()}
	for range f.size {
		pivot, found := pivoting.next(variables)
		if !found {
			break
		}

		column := variables.Eliminate(pivot)
		f.Pivots = append(f.Pivots, pivot)
		f.Columns = append(f.Columns, column)
		if pivoting.Chosen != nil {
			pivoting.Chosen(pivot, column)
		}
	}
	return f
}

func (p Pivoting) next(variables Variables) (pivot int, found bool) {
	highest := 0.0
	for i := range variables.Len() {
		variance := variables.Variance(i)
		if variance == 0 {
			continue
		}
		if p.Priority == nil {
			return i, true
		}

		priority := p.Priority(i, variance)
		if !found || priority > highest {
			pivot = i
			highest = priority
			found = true
		}
	}
	return pivot, found
}

// Row returns a variable's weight on each source.
func (f Factor) Row(i int) []float64 {
	row := make([]float64, len(f.Columns))
	for source, column := range f.Columns {
		row[source] = column[i]
	}
	return row
}

// Triangle factors the variables in their own order. Row i of the result has i + 1 entries. If the
// variables before it determine variable i, then column i is zero, and so is the last entry of row i.
func Triangle(variables Variables) [][]float64 {
	f := Factorize(variables, Pivoting{})

	lower := make([][]float64, f.size)
	for i := range lower {
		lower[i] = make([]float64, i+1)
		for source, pivot := range f.Pivots {
			if pivot <= i {
				lower[i][pivot] = f.Columns[source][i]
			}
		}
	}
	return lower
}
