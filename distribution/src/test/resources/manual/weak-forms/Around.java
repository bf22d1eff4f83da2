import java.util.*;
import org.bernfem.api.equation.*;
import org.bernfem.api.form.*;
import org.bernfem.api.formula.*;

// The block.
