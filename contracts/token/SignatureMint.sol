// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Payments} from "../shared/Payments.sol";
import {PrimarySale} from "../shared/PrimarySale.sol";
import {Signers} from "../shared/Signers.sol";
import {SigningDomain} from "../shared/SigningDomain.sol";
import {Vouchers} from "../shared/Vouchers.sol";
import {MintRequest, MintRequestTypes} from "./MintRequest.sol";

/// @notice Mints to whoever a signed voucher names. Anyone may submit it, and the submitter pays its price.
/// @dev The final contract calls `SigningDomain`'s constructor, or has `AuthorizedTransfers` do it; thirdweb's clients
/// expect `name()` and "1".
/// There is no re-entrancy lock: all state is written before the payment, the only call that can change any.
abstract contract SignatureMint is ERC20, Signers, Vouchers, PrimarySale, SigningDomain {
    using MintRequestTypes for MintRequest;

    enum Signed {
        ByNobodyAllowed,
        WithTotalPrice,
        WithPricePerToken
    }

    event TokensMintedWithSignature(address indexed signer, address indexed mintedTo, MintRequest mintRequest);

    error VoucherTotalOutOfRange(uint256 quantity, uint256 pricePerToken);

    /// @notice Redeems a voucher. Send exactly its total in native value, or approve this token for an ERC-20 price.
    function mintWithSignature(
        MintRequest memory req,
        bytes calldata signature
    ) public payable virtual returns (address) {
        _redeemVoucher(req.uid, req.validityStartTimestamp, req.validityEndTimestamp);
        (Signed signed, address signer) = _identify(req, signature);
        if (signed == Signed.ByNobodyAllowed) revert VoucherSignatureInvalid();
        (address to, uint256 quantity) = (req.to, req.quantity);
        if (quantity == 0) revert VoucherQuantityZero();
        if (to == address(0)) revert VoucherRecipientZero();
        _chargeSigner(signer, quantity);
        uint256 total = req.price == 0 ? 0 : _checkedTotal(req, signed);

        _mint(to, quantity);
        emit TokensMintedWithSignature(signer, to, req);

        if (total == 0) Payments.collectNothing();
        else _collectSale(req.currency, req.primarySaleRecipient, total);
        return signer;
    }

    /// @notice Whether a caller who pays could redeem the voucher now. A malformed signature gives false.
    /// @return success False for whatever `mintWithSignature` would refuse, the payment itself apart.
    /// @return signer Who signed, if that account may. Otherwise what the current type recovers to, or zero.
    function verify(
        MintRequest memory req,
        bytes calldata signature
    ) public view virtual returns (bool success, address signer) {
        Signed signed;
        (signed, signer) = _identify(req, signature);
        success =
            signed != Signed.ByNobodyAllowed &&
            req.to != address(0) &&
            req.quantity != 0 &&
            req.quantity <= _mintableSupply() &&
            _canRedeemVoucher(req.uid, req.validityStartTimestamp, req.validityEndTimestamp) &&
            _canChargeSigner(signer, req.quantity) &&
            (req.price == 0 || (_total(req, signed) != 0 && _canCollectSale(req.currency, req.primarySaleRecipient)));
    }

    /// @dev Override to widen or narrow who signs. An account with a grant stays bound by its budget and expiry;
    /// one that you admit without a grant has no limit. Never asked about the zero address.
    function _canSignMintRequest(address signer) internal view virtual returns (bool) {
        return _isSigner(signer);
    }

    /// @dev How much `_mint` would accept now. Only `verify` reads it: override it if you cap or pause minting.
    function _mintableSupply() internal view virtual returns (uint256) {
        return type(uint256).max - totalSupply();
    }

    /// @dev The total of a priced voucher, which is never free. Call it before minting: a price in this very token
    /// must not be met from the tokens that it buys.
    function _checkedTotal(MintRequest memory req, Signed signed) private view returns (uint256 total) {
        total = _total(req, signed);
        if (total == 0) revert VoucherTotalOutOfRange(req.quantity, req.price);
        if (req.currency == address(this) && balanceOf(msg.sender) < total) {
            revert ERC20InsufficientBalance(msg.sender, balanceOf(msg.sender), total);
        }
    }

    /// @dev Keys are tried before ERC-1271, so the own key of an owner with EIP-7702 code still works. A voucher does
    /// not name its signer, so the owner is the only contract that can be asked.
    function _identify(MintRequest memory req, bytes calldata signature) private view returns (Signed, address) {
        bytes32 digest = _hashTypedData(req.totalPriceHash());
        (address recovered, , ) = ECDSA.tryRecoverCalldata(digest, signature);
        if (recovered != address(0) && _canSignMintRequest(recovered)) return (Signed.WithTotalPrice, recovered);

        bytes32 olderDigest = req.perTokenDigest();
        (address other, , ) = ECDSA.tryRecoverCalldata(olderDigest, signature);
        if (other != address(0) && _canSignMintRequest(other)) return (Signed.WithPricePerToken, other);

        other = owner();
        if (other.code.length != 0 && _canSignMintRequest(other)) {
            if (SignatureChecker.isValidERC1271SignatureNowCalldata(other, digest, signature)) {
                return (Signed.WithTotalPrice, other);
            }
            if (SignatureChecker.isValidERC1271SignatureNowCalldata(other, olderDigest, signature)) {
                return (Signed.WithPricePerToken, other);
            }
        }
        return (Signed.ByNobodyAllowed, recovered);
    }

    /// @dev The older type's total rounds down, in the payer's favour, because its clients send exactly that value.
    /// It is zero where the product overflows.
    function _total(MintRequest memory req, Signed signed) private pure returns (uint256) {
        if (signed == Signed.WithTotalPrice) return req.price;
        (, uint256 product) = Math.tryMul(req.quantity, req.price);
        return product / 1e18;
    }
}
