// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Payments} from "../../shared/Payments.sol";
import {MintRequest, MintRequestTypes} from "../../token/MintRequest.sol";
import {IVoucherErrors, VoucherMod} from "../mods/VoucherMod.sol";
import {RelayBase} from "./RelayBase.sol";

/// @notice `Token`'s voucher functions at the relay's address. The voucher mod keeps the state and decides, so each
/// of them reverts with `ModNotMinter` for a totem that does not have it as a minter.
abstract contract RelayVouchers is RelayBase, IVoucherErrors {
    using MintRequestTypes for MintRequest;

    VoucherMod private immutable _MOD;

    event TokensMintedWithSignature(address indexed signer, address indexed mintedTo, MintRequest mintRequest);
    event SignerSet(address indexed signer, uint256 budget, uint256 expiry);
    event VoucherCancelled(bytes32 indexed uid);

    constructor(address voucherMod) {
        _MOD = VoucherMod(voucherMod);
    }

    /// @notice Redeems a voucher. Send exactly its price in native value, or approve this relay for an ERC-20 price.
    function mintWithSignature(MintRequest memory req, bytes memory signature) external payable returns (address) {
        (address signer, address payee) = _MOD.redeem(ticker(), req, _hashTypedData(req.totalPriceHash()), signature);
        bool isNative = req.currency == Payments.NATIVE;
        uint256 due = isNative ? req.price : 0;
        if (msg.value != due) revert Payments.WrongNativeValue(msg.value, due);
        // A price in this very totem must not be met from what it buys.
        if (req.currency == address(this) && balanceOf(msg.sender) < req.price) {
            revert ERC20InsufficientBalance(msg.sender, balanceOf(msg.sender), req.price);
        }

        _HUB.mint{value: due}(address(_MOD), req.to, ticker(), req.quantity, "");
        emit TokensMintedWithSignature(signer, req.to, req);
        if (!isNative && req.price != 0) Payments.collect(req.currency, payee, req.price);
        return signer;
    }

    /// @notice Replaces what is left of a signer's budget, and its expiry. Only the totem's creator may.
    function setSigner(address signer, uint256 budget, uint256 expiry) external {
        _MOD.setSigner(ticker(), msg.sender, signer, budget, expiry);
        emit SignerSet(signer, budget, expiry);
    }

    /// @dev Does nothing for a totem without the voucher mod, which must be able to change hands too.
    function revokeCreatorGrant(address creator) external onlyHub {
        (bool hasVouchers, ) = _HUB.minterOf(ticker(), address(_MOD));
        if (!hasVouchers) return;
        (, uint256 expiry, ) = _MOD.signerOf(ticker(), creator);
        if (expiry == 0) return;
        _MOD.setSigner(ticker(), creator, creator, 0, 0);
        emit SignerSet(creator, 0, 0);
    }

    /// @notice Spends an id for good. Only the totem's creator may.
    function cancelVoucher(bytes32 uid) external {
        _MOD.cancelVoucher(ticker(), msg.sender, uid);
        emit VoucherCancelled(uid);
    }

    /// @notice Whether a caller who pays could redeem the voucher now, unless one of the totem's hooks objects.
    function verify(
        MintRequest memory req,
        bytes memory signature
    ) external view returns (bool success, address signer) {
        return _MOD.verify(ticker(), req, _hashTypedData(req.totalPriceHash()), signature);
    }

    /// @notice What an account has left to sign for, and until when. Neither limit binds the totem's creator.
    function signerOf(address account) external view returns (uint256 budget, uint256 expiry, bool isOwner) {
        return _MOD.signerOf(ticker(), account);
    }

    function isVoucherSpent(bytes32 uid) external view returns (bool) {
        return _MOD.isVoucherSpent(ticker(), uid);
    }
}
