// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Pausable} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Pausable.sol";
import {Pausable} from "@openzeppelin/contracts/utils/Pausable.sol";
import {Signers} from "../../../contracts/shared/Signers.sol";
import {SigningDomain} from "../../../contracts/shared/SigningDomain.sol";
import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {SignatureMint} from "../../../contracts/token/SignatureMint.sol";
import {TokenBase} from "../../../contracts/token/TokenBase.sol";
import {TokenKit} from "../../../contracts/token/TokenKit.sol";
import {TestWallet} from "../fixtures/TestWallet.sol";
import {Signing} from "../support/Signing.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

contract BaseOnly is TokenBase {
    constructor() TokenBase("Base Token", "BASE", 1_000_000) {}
}

contract PausableToken is SignatureMint, TokenKit, ERC20Pausable {
    constructor() TokenKit("MyToken", "MTK", 1_000_000) SigningDomain("MyToken", "1") {}

    function pause() public onlyOwner {
        _pause();
    }

    function _update(address from, address to, uint256 value) internal override(ERC20, ERC20Pausable) {
        super._update(from, to, value);
    }
}

/// @dev Gives its own answer for the accounts that a test names.
contract OverridingToken is TokenKit, SignatureMint {
    mapping(address account => bool) private _admitted;
    mapping(address account => bool) private _barred;

    constructor() TokenKit("Mine", "MINE", 0) SigningDomain("Mine", "1") {}

    function admit(address account) external {
        _admitted[account] = true;
    }

    function bar(address account) external {
        _barred[account] = true;
    }

    function _canSignMintRequest(address signer) internal view override returns (bool) {
        return _admitted[signer] || (!_barred[signer] && super._canSignMintRequest(signer));
    }
}

contract InheritingTest is TokenTest {
    OverridingToken private _mine;

    function setUp() public override {
        super.setUp();
        VM.prank(owner);
        _mine = new OverridingToken();
    }

    function testTheBaseMintsWholeTokensToTheDeployer() public {
        VM.assertEq(new BaseOnly().balanceOf(address(this)), 1_000_000 ether);
    }

    function testTheKitCombinesWithVouchersAndERC20Pausable() public {
        PausableToken pausable = new PausableToken();
        pausable.burn(1 ether);
        VM.assertEq(pausable.balanceOf(address(this)), 999_999 ether);
        pausable.setSigner(server, BUDGET, EXPIRY);
        _mintOn(pausable, SERVER_KEY);

        pausable.pause();
        MintRequest memory req = _request();
        bytes memory signature = Signing.sign(pausable, SERVER_KEY, req);
        VM.expectRevert(abi.encodePacked(Pausable.EnforcedPause.selector));
        pausable.mintWithSignature(req, signature);
    }

    function testAnOverrideAdmitsASignerWhomAGrantThenBinds() public {
        _mine.admit(stranger);
        _mintOn(_mine, STRANGER_KEY);

        VM.prank(owner);
        _mine.setSigner(stranger, 1, EXPIRY);
        _refuseOnMine(STRANGER_KEY, abi.encodeWithSelector(Signers.SignerBudgetExceeded.selector, stranger, 1, 100e18));
    }

    function testAnOverrideShutsOutADelegateOrTheOwner() public {
        VM.prank(owner);
        _mine.setSigner(server, BUDGET, EXPIRY);
        _mine.bar(server);
        _refuseOnMine(SERVER_KEY, _badSignature());
        _mintOn(_mine, OWNER_KEY);
        _mine.bar(owner);
        _refuseOnMine(OWNER_KEY, _badSignature());
    }

    function testAnOverrideShutsOutAContractOwner() public {
        address wallet = address(new TestWallet(stranger));
        VM.prank(owner);
        _mine.transferOwnership(wallet);
        _mine.bar(wallet);
        _refuseOnMine(STRANGER_KEY, _badSignature());
    }

    function testAnOverrideCannotAdmitAMalformedSignature() public {
        _mine.admit(address(0));
        _assertRefused(_mine, _request(), "", _badSignature());
    }

    function _mintOn(SignatureMint target, uint256 key) private {
        MintRequest memory req = _request();
        _assertMints(target, req, Signing.sign(target, key, req), 0, VM.addr(key));
    }

    function _refuseOnMine(uint256 key, bytes memory reason) private {
        MintRequest memory req = _request();
        _assertRefused(_mine, req, Signing.sign(_mine, key, req), reason);
    }
}
