// Metformin within 90 days of the first diagnosis of type 2 diabetes.
first condition by start as dx { code = "E11" }
having drug { code = "metformin", start in dx.start .. dx.start + 90d }
