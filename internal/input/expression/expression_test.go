package expression

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func compile(text string) (*Expression, error) {
	return Compile(text, []string{"x", "y"}, map[string]float64{"pi": math.Pi})
}

// valuesOf gives x = 3 and y = −2, in the formula's order.
func valuesOf(e *Expression) []float64 {
	var values []float64
	for _, name := range e.Names {
		values = append(values, map[string]float64{"x": 3, "y": -2}[name])
	}
	return values
}

func TestValues(t *testing.T) {
	for text, want := range map[string]float64{
		"1/2":                          0.5,
		"y - x - 1":                    -6,
		"-x^2":                         -9,
		"2^x^2":                        512,
		"x**-1":                        1.0 / 3,
		"1e3*.5 + 010":                 510,
		"y*abs(y) + sqrt(x + 1)":       -2,
		"max(y, 0, x) + min(x, y)":     1,
		"log(exp(x)) + cos(pi)":        2,
		"tan(atan(y)) + sin(pi/2)":     -1,
		"y > 0 ? sqrt(y) : x":          3,
		"(1 < x < 4) + (y > 0 or x>3)": 1,
		"x +\n\ty":                     1,
	} {
		e, err := compile(text)
		require.NoError(t, err, text)
		assert.InDelta(t, want, e.At(valuesOf(e)), 1e-12, text)
		assert.NoError(t, e.Fault(valuesOf(e)), text)
	}
}

// assertPointsAt checks an error's words, and the rest of the formula from its mark on.
func assertPointsAt(t *testing.T, err error, words, rest string) {
	t.Helper()
	require.ErrorContains(t, err, words)
	lines := strings.Split(err.Error(), "\n")
	require.Len(t, lines, 3)
	assert.Equal(t, rest, string([]rune(lines[1])[len(lines[2])-1:]), err)
}

func TestErrorsPointAtTheFault(t *testing.T) {
	for _, c := range [][3]string{
		{"2*velocity", `no variable "velocity"`, "velocity"},
		{"x + ρ*y", `no variable "ρ"`, "ρ*y"},
		{"1 + ln(x)", `no function "ln"`, "ln(x)"},
		{"1 + floor(x)", `no function "floor"`, "floor(x)"},
		{"atan(x, y)", "takes one value", "atan(x, y)"},
		{"1 + max(x)", "two or more", "max(x)"},
		{"x // 2", "not an operator", "// 2"},
		{"x % 2", "not an operator", "% 2"},
		{"0,5*x", "unexpected", ",5*x"},
		{"2 x", "unexpected", "x"},
		{"(x + 1", "ends too soon", ""},
		{`x + "a"`, "not arithmetic", `"a"`},
	} {
		_, err := compile(c[0])
		assertPointsAt(t, err, c[1], c[2])
	}
}

func TestFaultFindsTheOperation(t *testing.T) {
	for _, c := range [][3]string{
		{"x + 2*sqrt(y)", "sqrt(-2) is NaN", "sqrt(y)"},
		{"max(0, log(y))", "log(-2) is NaN", "log(y))"},
		{"x/(y + 2)", "3 / 0 is +Inf", "/(y + 2)"},
		{"y > 0 ? sqrt(y) : y^0.5", "-2 ^ 0.5 is NaN", "^0.5"},
		{"sqrt(y) > 1 ? 1 : 0", "sqrt(-2) is NaN", "sqrt(y) > 1 ? 1 : 0"},
	} {
		e, err := compile(c[0])
		require.NoError(t, err)
		assertPointsAt(t, e.Fault(valuesOf(e)), c[1], c[2])
	}
}

func FuzzCompile(f *testing.F) {
	f.Add("x > 0 ? max(y, 1)^2 : -pi")
	f.Fuzz(func(t *testing.T, text string) {
		e, err := compile(text)
		if err != nil {
			return
		}
		values := valuesOf(e)
		assert.Equal(t, isFinite(e.At(values)), e.Fault(values) == nil)
	})
}

func BenchmarkDrag(b *testing.B) {
	e, err := compile("0.5*1025*(5*x^2 + 2.5*y*abs(y))")
	require.NoError(b, err)
	values := valuesOf(e)
	for b.Loop() {
		e.At(values)
	}
}
