// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {SignerGrant} from "../../../contracts/shared/Signers.sol";
import {Vouchers} from "../../../contracts/shared/Vouchers.sol";
import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {SignatureMint} from "../../../contracts/token/SignatureMint.sol";
import {Token} from "../../../contracts/token/Token.sol";
import {Artifacts} from "./Artifacts.sol";
import {Signing} from "./Signing.sol";
import {VM} from "./Vm.sol";

/// @notice A token with an owner and one delegated signer. The test contract submits and pays.
abstract contract TokenTest {
    address internal constant NATIVE = 0xEeeeeEeeeEeEeeEeEeEeeEEEeeeeEeeeeeeeEEeE;
    address internal constant ALICE = address(0xA11CE);
    address internal constant SELLER = address(0x5E11);
    uint256 internal constant OWNER_KEY = 1001;
    uint256 internal constant SERVER_KEY = 1002;
    uint256 internal constant STRANGER_KEY = 1003;
    uint128 internal constant NOW = 1_800_000_000;
    uint256 internal constant BUDGET = 1000 ether;
    uint256 internal constant EXPIRY = NOW + 30 days;

    address internal owner = VM.addr(OWNER_KEY);
    address internal server = VM.addr(SERVER_KEY);
    address internal stranger = VM.addr(STRANGER_KEY);
    Token internal token;
    uint256 private _issued;

    function setUp() public virtual {
        VM.warp(NOW);
        VM.deal(address(this), 1000 ether);
        token = _deploy("Test Token", 500, 0);
    }

    function _deploy(string memory name, uint256 supply, uint256 cap) internal returns (Token) {
        return _deployWith(abi.encode(name, "TEST", supply, cap, owner, SignerGrant(server, BUDGET, EXPIRY)));
    }

    function _deployWith(bytes memory args) internal returns (Token) {
        return Token(Artifacts.deploy("contracts/token/Token.sol:Token", args));
    }

    /// @dev 100 free tokens for Alice, good for an hour, with an id of its own.
    function _request() internal returns (MintRequest memory) {
        return MintRequest(ALICE, address(0), 100 ether, 0, NATIVE, NOW, NOW + 1 hours, bytes32(++_issued));
    }

    function _pricedRequest(address currency, uint256 price) internal returns (MintRequest memory req) {
        req = _request();
        (req.currency, req.price) = (currency, price);
    }

    function _mint(uint256 key, MintRequest memory req) internal {
        _assertMints(token, req, Signing.sign(token, key, req), 0, VM.addr(key));
    }

    function _refuse(uint256 key, MintRequest memory req, bytes memory reason) internal {
        _assertRefused(token, req, Signing.sign(token, key, req), reason);
    }

    /// @dev `verify` and the mint agree on the voucher and its signer, and the recipient gets the quantity.
    function _assertMints(
        SignatureMint target,
        MintRequest memory req,
        bytes memory signature,
        uint256 value,
        address signer
    ) internal {
        (bool valid, address verified) = target.verify(req, signature);
        VM.assertTrue(valid);
        VM.assertEq(verified, signer);
        uint256 before = target.balanceOf(req.to);
        VM.assertEq(target.mintWithSignature{value: value}(req, signature), signer);
        VM.assertEq(target.balanceOf(req.to) - before, req.quantity);
    }

    /// @dev `verify` is false, and the mint reverts with exactly this error.
    function _assertRefused(
        SignatureMint target,
        MintRequest memory req,
        bytes memory signature,
        bytes memory reason
    ) internal {
        (bool valid, ) = target.verify(req, signature);
        VM.assertFalse(valid);
        VM.expectRevert(reason);
        target.mintWithSignature(req, signature);
    }

    function _expectNotOwner() internal {
        VM.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, address(this)));
    }

    function _assertSigner(address account, uint256 budget, uint256 expiry, bool isOwner) internal view {
        (uint256 actualBudget, uint256 actualExpiry, bool actualIsOwner) = token.signerOf(account);
        VM.assertEq(actualBudget, budget);
        VM.assertEq(actualExpiry, expiry);
        VM.assertEq(actualIsOwner, isOwner);
    }

    function _badSignature() internal pure returns (bytes memory) {
        return abi.encodePacked(Vouchers.VoucherSignatureInvalid.selector);
    }

    function _spent(MintRequest memory req) internal pure returns (bytes memory) {
        return abi.encodeWithSelector(Vouchers.VoucherSpent.selector, req.uid);
    }
}
