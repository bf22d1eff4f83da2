import org.bernfem.api.formula.*;
import org.bernfem.api.limiter.*;

// The block.
