global using System.Runtime.CompilerServices;
global using System.Runtime.Intrinsics;
global using PdRci.Conic.Numerics;
global using static PdRci.Conic.Numerics.Simd;
global using Lanes = System.Runtime.Intrinsics.Vector512<double>;

[module: SkipLocalsInit]
