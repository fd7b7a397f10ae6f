package seafile

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/input/netcdf"
)

// motionEquation is (−ω²(M + A) − iωB + C) X = F, with its terms in a Capytaine dataset.
// Each matrix has a row for each influenced degree of freedom, whatever the order of its dimensions in the file.
type motionEquation struct {
	mass, addedMass, damping, stiffness *netcdf.Variable
	forces                              []*netcdf.Variable // which add up to F

	rows, columns netcdf.Dimension
	rowOf         []int // for each radiating degree of freedom; the others are held fixed
}

func newMotionEquation(file *netcdf.File, dofs []string) (*motionEquation, error) {
	e := &motionEquation{
		mass:      file.Variable("inertia_matrix", "mass"),
		addedMass: file.Variable("added_mass"),
		damping:   file.Variable("radiation_damping"),
		stiffness: file.Variable("hydrostatic_stiffness"),
		forces:    []*netcdf.Variable{file.Variable("excitation_force")},
	}
	if e.forces[0] == nil {
		e.forces = []*netcdf.Variable{file.Variable("Froude_Krylov_force"), file.Variable("diffraction_force")}
	}
	if e.mass == nil || e.stiffness == nil {
		return nil, file.Errorf("found neither a variable RAO nor the inertia_matrix and hydrostatic_stiffness " +
			"that would give it: set both on the body before solving, or add them to the dataset")
	}
	if e.addedMass == nil || e.damping == nil || slices.Contains(e.forces, nil) {
		return nil, file.Errorf("found no added_mass, radiation_damping or excitation_force: " +
			"solve both the radiation and the diffraction problems")
	}

	names, err := readNames(file, influenced)
	if err != nil {
		return nil, err
	}
	e.rows = netcdf.Dimension{Name: influenced, Length: len(names)}
	e.columns = netcdf.Dimension{Name: radiating, Length: len(dofs)}
	for _, dof := range dofs {
		row := slices.Index(names, dof)
		if row < 0 {
			return nil, file.Errorf("found %s in %s and not in %s, expected it in both", dof, radiating, influenced)
		}
		e.rowOf = append(e.rowOf, row)
	}
	return e, nil
}

// solve returns X, which is NaN if any term is. It is a [motionSource].
func (e *motionEquation) solve(w capytaineWave) ([]complex128, error) {
	impedance, err := e.impedance(w)
	if err != nil {
		return nil, err
	}

	force := make([]complex128, len(e.rowOf))
	for _, v := range e.forces {
		part, err := readComplex(v, w.at, e.rows)
		if err != nil {
			return nil, err
		}
		for i, row := range e.rowOf {
			force[i] += part[row]
		}
	}
	if slices.ContainsFunc(impedance, cmplx.IsNaN) || slices.ContainsFunc(force, cmplx.IsNaN) {
		return []complex128{cmplx.NaN()}, nil
	}

	motions, ok := solveComplex(impedance, force)
	if !ok {
		return nil, e.mass.Errorf("the equation of motion has no single solution at %.4g rad/s: "+
			"check that the body has a mass and moments of inertia", w.encounter)
	}
	return motions, nil
}

// impedance returns −ω²(M + A) − iωB + C, row by row.
func (e *motionEquation) impedance(w capytaineWave) ([]complex128, error) {
	omega := w.encounter
	n := len(e.rowOf)
	sum := make([]complex128, n*n)
	for _, term := range []struct {
		matrix *netcdf.Variable
		factor complex128
	}{
		{e.mass, complex(-omega*omega, 0)},
		{e.addedMass, complex(-omega*omega, 0)},
		{e.damping, complex(0, -omega)},
		{e.stiffness, 1},
	} {
		values, err := e.readMatrix(term.matrix, w)
		if err != nil {
			return nil, err
		}
		for i, row := range e.rowOf {
			for j := range n {
				sum[i*n+j] += term.factor * complex(values[row*n+j], 0)
			}
		}
	}
	return sum, nil
}

// readMatrix returns a term's matrix. At rest it is the same for all directions, and Capytaine stores it for one.
func (e *motionEquation) readMatrix(v *netcdf.Variable, w capytaineWave) ([]float64, error) {
	if !v.Has(influenced) || !v.Has(radiating) {
		return nil, v.Errorf("found no matrix over %s and %s, expected one", influenced, radiating)
	}
	i := slices.IndexFunc(v.Dimensions, func(d netcdf.Dimension) bool { return d.Name == "wave_direction" })
	if w.underWay || i < 0 {
		return v.Read(w.at, e.rows, e.columns)
	}

	all, err := v.Read(w.at, v.Dimensions[i], e.rows, e.columns)
	if err != nil || len(all) == 0 {
		return nil, cmp.Or(err, v.Errorf("found no values"))
	}
	size := e.rows.Length * e.columns.Length
	stored := max(slices.IndexFunc(all, isPresent), 0) / size
	return all[stored*size:][:size], nil
}

// solveComplex solves (P + iQ)(x + iy) = f + ig as the real system [P −Q; Q P][x; y] = [f; g],
// since gonum has no complex solver. It tells whether there is one solution.
func solveComplex(matrix, right []complex128) ([]complex128, bool) {
	n := len(right)
	a := mat.NewDense(2*n, 2*n, nil)
	b := mat.NewVecDense(2*n, nil)
	for i := range n {
		b.SetVec(i, real(right[i]))
		b.SetVec(n+i, imag(right[i]))
		for j, value := range matrix[i*n:][:n] {
			a.Set(i, j, real(value))
			a.Set(i, n+j, -imag(value))
			a.Set(n+i, j, imag(value))
			a.Set(n+i, n+j, real(value))
		}
	}

	const largest = 1e100 // beyond which the factorisation could overflow
	var x mat.VecDense
	if floats.Norm(a.RawMatrix().Data, math.Inf(1)) > largest || x.SolveVec(a, b) != nil {
		return nil, false
	}
	solution := make([]complex128, n)
	for i := range solution {
		solution[i] = complex(x.AtVec(i), x.AtVec(n+i))
	}
	return solution, true
}

// readComplex reads a variable that Capytaine has split into a real and an imaginary part, in that order.
func readComplex(v *netcdf.Variable, at netcdf.Index, along netcdf.Dimension) ([]complex128, error) {
	parts := netcdf.Dimension{Name: "complex", Length: 2}
	if !v.Has(parts.Name) || !v.Has(along.Name) {
		return nil, v.Errorf("found no complex values along %s: save the dataset with Capytaine's export_dataset "+
			"or separate_complex_values", along.Name)
	}
	split, err := v.Read(at, along, parts)
	if err != nil {
		return nil, err
	}

	values := make([]complex128, along.Length)
	for i := range values {
		values[i] = complex(split[2*i], split[2*i+1])
	}
	return values, nil
}
