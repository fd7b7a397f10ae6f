// Package spacetime differentiates fields numerically, so that transfer functions can be checked against physics.
package spacetime

// Vector is a place and a time, or a direction in space and time. Its units are m and s.
type Vector struct{ X, Y, Z, T float64 }

// Field is a quantity at every place and time.
type Field func(Vector) float64

// Along returns the derivative in a direction, by central differences.
func (f Field) Along(direction Vector) Field {
	const step = 5e-4
	return func(at Vector) float64 {
		return (f(at.moved(direction, step)) - f(at.moved(direction, -step))) / (2 * step)
	}
}

func (v Vector) moved(d Vector, by float64) Vector {
	return Vector{v.X + by*d.X, v.Y + by*d.Y, v.Z + by*d.Z, v.T + by*d.T}
}
