from popel.cli import main

raise SystemExit(main())
